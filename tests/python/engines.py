"""Other tools' engines. Each takes a grammar, its spec's name and texts, and gives verdicts."""

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lxml import etree
from pest import Parser, PestParsingError


def output(*command: str | Path, given: str = "") -> str:
    return subprocess.check_output(command, input=given, encoding="utf-8")


def python_pest(grammar: str, spec: str, texts: list[str]) -> list[bool]:
    parser = Parser.from_grammar(grammar)

    def parses(text: str) -> bool:
        try:
            parser.parse(spec, text)
        except PestParsingError:
            return False
        return True

    return [parses(text) for text in texts]


def python_re(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    return [bool(re.fullmatch(pattern, text)) for text in texts]


def node(pattern: str, _spec: str, texts: list[str], flags: str = "") -> list[bool]:
    script = """const [pattern, flags, texts] = JSON.parse(require("fs").readFileSync(0, "utf8"));
        const compiled = new RegExp(pattern, flags);
        console.log(JSON.stringify(texts.map((text) => compiled.test(text))));"""
    return json.loads(output("node", "-e", script, given=json.dumps([pattern, flags, texts])))


def node_as_form(attribute: str, spec: str, texts: list[str]) -> list[bool]:
    """As the HTML standard compiles the attribute."""
    pattern = etree.HTML(f"<input {attribute}>").find(".//input").get("pattern")
    return node(f"^(?:{pattern})$", spec, texts, flags="v")


def chromium(attribute: str, _spec: str, texts: list[str]) -> list[bool]:
    listed = json.dumps(texts).replace("<", "\\u003c")
    page = f"""<!doctype html><input required {attribute}><script>
        const input = document.querySelector("input");
        const isValid = (text) => ((input.value = text), input.checkValidity());
        document.documentElement.textContent = JSON.stringify({listed}.map(isValid));</script>"""
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom"
    flags += " --disable-background-networking --disable-component-update --log-level=3"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += " --no-sandbox"  # It does not start as root otherwise.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        file = Path(folder, "form.html")
        file.write_text(page, "utf-8")
        shown = output("chromium", *flags.split(), f"--user-data-dir={folder}", file.as_uri())
    return json.loads(shown[shown.index("[") : shown.rindex("]") + 1])


def sqlite(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    """As the row in docs/grammar.md has it. Only SQLite's shell has `regexp` built in."""
    quoted = pattern.replace("'", "''")
    check = f"text REGEXP '{quoted}' AND instr(text, char(0)) = 0"
    script = [f"CREATE TABLE urns (n INTEGER, text TEXT CHECK ({check}));"]
    for number, text in enumerate(texts):
        value = f"CAST(x'{text.encode().hex()}' AS TEXT)"
        script.append(f"INSERT OR IGNORE INTO urns VALUES ({number}, {value});")
    script.append("SELECT n FROM urns;")
    stored = set(output("sqlite3", "-bail", ":memory:", given="\n".join(script)).split())
    return [str(number) in stored for number in range(len(texts))]


def perl(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    """As the row in docs/grammar.md has it."""
    script = r"""my $pattern = shift;
        while (<STDIN>) { chomp; my $text = pack "H*", $_; print $text =~ /$pattern\z/ ? 1 : 0 }"""
    given = "".join(text.encode().hex() + "\n" for text in texts)
    return [verdict == "1" for verdict in output("perl", "-e", script, pattern, given=given)]


def jq(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    """As the row in docs/grammar.md has it."""
    command = ["jq", "--arg", "pattern", pattern, r'map(test($pattern + "\\z"))']
    return json.loads(output(*command, given=json.dumps(texts)))


def schema_that_includes(schema: str, folder: str) -> Path:
    Path(folder, "urn.xsd").write_text(schema, "utf-8")
    host = Path(folder, "host.xsd")
    host.write_text(
        """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
                      xmlns="urn:example:host" targetNamespace="urn:example:host">
          <xs:include schemaLocation="urn.xsd"/>
          <xs:element name="id" type="urn"/>
        </xs:schema>"""
    )
    return host


def document(text: str) -> etree._Element:
    element = etree.Element("{urn:example:host}id")
    element.text = text
    return element


def libxml2(schema: str, _spec: str, texts: list[str]) -> list[bool]:
    with tempfile.TemporaryDirectory() as folder:
        validator = etree.XMLSchema(file=str(schema_that_includes(schema, folder)))
    return [validator.validate(document(text)) for text in texts]


def run_java(setup: str, verdict: str, argument: str | Path, texts: list[str]) -> list[bool]:
    source = f"""import java.io.*; import java.util.*; import java.util.regex.*;
        import javax.xml.transform.stream.*; import javax.xml.validation.*;
        class Run {{ public static void main(String[] arguments) throws Exception {{
            {setup}
            for (var lines = new Scanner(System.in); lines.hasNextLine();) {{
                var text = new String(HexFormat.of().parseHex(lines.nextLine()), "UTF-8");
                {verdict}
        }} }} }}"""
    given = "".join(text.encode().hex() + "\n" for text in texts)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Run.java").write_text(source)
        verdicts = output("java", Path(folder, "Run.java"), argument, given=given)
    return [json.loads(verdict) for verdict in verdicts.split()]


def java(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    """As the row in docs/grammar.md has it."""
    setup = 'var compiled = Pattern.compile(arguments[0].replace(")*", ")*+"));'
    return run_java(setup, "System.out.println(compiled.matcher(text).matches());", pattern, texts)


def java_as_printed(pattern: str, _spec: str, texts: list[str]) -> list[bool]:
    setup = "var compiled = Pattern.compile(arguments[0]);"
    return run_java(setup, "System.out.println(compiled.matcher(text).matches());", pattern, texts)


def java_schema(schema: str, _spec: str, texts: list[str]) -> list[bool]:
    setup = """var validator =
        SchemaFactory.newDefaultInstance().newSchema(new File(arguments[0])).newValidator();"""
    verdict = """try {
            validator.validate(new StreamSource(new StringReader(text)));
            System.out.println(true);
        } catch (org.xml.sax.SAXException refusal) { System.out.println(false); }"""
    documents = [etree.tostring(document(text)).decode() for text in texts]
    with tempfile.TemporaryDirectory() as folder:
        return run_java(setup, verdict, schema_that_includes(schema, folder), documents)


def fits_xml(text: str) -> bool:
    return not re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", text)


class Engine(NamedTuple):
    notation: str
    run: Callable[[str, str, list[str]], list[bool]]
    # Whether the text can be put to it at all.
    takes: Callable[[str], bool] = lambda _text: True


ENGINES = {
    # It takes seconds over a long text.
    "python-pest": Engine("pest", python_pest, lambda text: len(text) < 1000),
    "python-re": Engine("regex", python_re),
    "node": Engine("regex", node),
    "node-as-form": Engine("html", node_as_form),
    # An `<input>` drops the line breaks from its value.
    "chromium": Engine("html", chromium, lambda text: not re.search("[\n\r]", text)),
    "libxml2": Engine("xsd", libxml2, fits_xml),
    "sqlite": Engine("regex", sqlite),
    # It repeats a group at most 65,535 times.
    "perl": Engine("regex", perl, lambda text: text.count("%") <= 65_535),
    "jq": Engine("regex", jq),
    "java": Engine("regex", java),
    # Its stack then grows with each escape.
    "java-as-printed": Engine("regex", java_as_printed, lambda text: text.count("%") < 100),
    "java-schema": Engine("xsd", java_schema, fits_xml),
}
