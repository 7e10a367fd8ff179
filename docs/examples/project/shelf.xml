<shelf id="urn:my_library:7"/>
