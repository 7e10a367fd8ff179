"""Other tools' engines. Each takes a spec's name and texts, and gives verdicts.

An engine reads the exported grammar from the working directory. For the regular expression, the
code that reads the file and tests a text is taken from the table in docs/grammar.md.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import jsonschema
from lxml import etree
from pest import Parser, PestParsingError

MANUAL = Path(__file__).resolve().parents[2] / "docs/grammar.md"

Run = Callable[[str, list[str]], list[bool]]


def output(*command: str | Path, given: str = "") -> str:
    return subprocess.check_output(command, input=given, encoding="utf-8")


def filled(template: str, engine: str) -> str:
    """The template with the two forms of the engine's row in place of READ and TEST."""
    rows = MANUAL.read_text("utf-8").splitlines()
    (row,) = (row for row in rows if row.startswith(f"| {engine} |"))
    read, test = (cell.strip(" `") for cell in row.split("|")[2:4])
    return template.replace("READ", read).replace("TEST", test)


def run_program(file: str, source: str, command: list[str], texts: list[str]) -> list[bool]:
    """The program gets each text as a line of hex, and prints 1 or 0 for it."""
    Path(file).write_text(source, "utf-8")
    given = "".join(text.encode().hex() + "\n" for text in texts)
    return [{"1": True, "0": False}[it] for it in output(*command, file, given=given).split()]


def program(engine: str, file: str, command: list[str], template: str) -> Run:
    return lambda _spec, texts: run_program(file, filled(template, engine), command, texts)


PYTHON = """import re, sys
from pathlib import Path
READ
for line in sys.stdin:
    text = bytes.fromhex(line).decode()
    print(1 if TEST else 0)"""

NODE = r"""const fs = require("fs"); READ;
    for (const line of fs.readFileSync(0, "utf8").split("\n").slice(0, -1)) {
        const text = Buffer.from(line, "hex").toString();
        console.log(TEST ? "1" : "0");
    }"""

GO = """package main
    import ("bufio"; "encoding/hex"; "os"; "regexp"; "strings")
    func main() {
        READ
        if err != nil { panic(err) }
        lines := bufio.NewScanner(os.Stdin)
        for lines.Buffer(nil, 1<<20); lines.Scan(); {
            bytes, _ := hex.DecodeString(lines.Text())
            text := string(bytes)
            if TEST { os.Stdout.WriteString("1 ") } else { os.Stdout.WriteString("0 ") }
        }
    }"""

JAVA = """import java.io.*; import java.nio.file.*; import java.util.*; import java.util.regex.*;
    import javax.xml.transform.stream.*; import javax.xml.validation.*;
    class Run {
        static boolean fits(Validator validator, String text) throws IOException {
            try { validator.validate(new StreamSource(new StringReader(text))); return true; }
            catch (org.xml.sax.SAXException refusal) { return false; }
        }
        public static void main(String[] arguments) throws Exception {
            READ;
            for (var lines = new Scanner(System.in); lines.hasNextLine();) {
                var text = new String(HexFormat.of().parseHex(lines.nextLine()), "UTF-8");
                System.out.println(TEST ? 1 : 0);
    } } }"""

PERL = 'READ; while (<STDIN>) { chomp; my $text = pack "H*", $_; print TEST ? "1 " : "0 " }'

RUBY = """READ
    STDIN.each_line(chomp: true) do |line|
        text = [line].pack("H*").force_encoding("UTF-8")
        puts(TEST ? 1 : 0)
    end"""

PHP = """<?php READ;
    while ($line = fgets(STDIN)) { $text = hex2bin(trim($line)); echo TEST ? "1 " : "0 "; }"""

DOTNET = """#:property PublishAot=false
    using System.Text.RegularExpressions;
    READ;
    while (Console.ReadLine() is string line) {
        var text = System.Text.Encoding.UTF8.GetString(Convert.FromHexString(line));
        Console.WriteLine(TEST ? 1 : 0);
    }"""


def jq(_spec: str, texts: list[str]) -> list[bool]:
    given = "\n".join(map(json.dumps, texts))
    return [
        json.loads(it) for it in output("sh", "-c", filled("READ; TEST", "jq"), given=given).split()
    ]


def grep(_spec: str, texts: list[str]) -> list[bool]:
    given = "".join(text + "\n" for text in texts)
    matched = set(output("sh", "-c", filled("READ; TEST", "grep"), given=given).split("\n")[:-1])
    return [text in matched for text in texts]


def sqlite(_spec: str, texts: list[str]) -> list[bool]:
    """Only SQLite's shell has `regexp` built in."""
    table = 'READ; sqlite3 -bail -cmd "CREATE TABLE urns (n INTEGER, text TEXT TEST)" :memory:'
    script = [
        f"INSERT OR IGNORE INTO urns VALUES ({number}, CAST(x'{text.encode().hex()}' AS TEXT));"
        for number, text in enumerate(texts)
    ]
    given = "\n".join([*script, "SELECT n FROM urns;"])
    stored = set(output("sh", "-c", filled(table, "SQLite"), given=given).split())
    return [str(number) in stored for number in range(len(texts))]


def json_schema(_spec: str, texts: list[str]) -> list[bool]:
    pattern = Path("urn.regex").read_text().strip()
    schema = json.loads(filled("TEST", "JSON Schema").replace("PATTERN", pattern))
    validator = jsonschema.Draft202012Validator(schema)
    return [validator.is_valid(text) for text in texts]


def python_pest(spec: str, texts: list[str]) -> list[bool]:
    parser = Parser.from_grammar(Path("urn.pest").read_text("utf-8"))

    def parses(text: str) -> bool:
        try:
            parser.parse(spec, text)
        except PestParsingError:
            return False
        return True

    return [parses(text) for text in texts]


def node_as_form(_spec: str, texts: list[str]) -> list[bool]:
    """As the HTML standard compiles the attribute."""
    attribute = Path("urn.html").read_text("utf-8")
    pattern = etree.HTML(f"<input {attribute}>").find(".//input").get("pattern")
    read = f'const form = new RegExp({json.dumps(f"^(?:{pattern})$")}, "v")'
    source = NODE.replace("TEST", "form.test(text)").replace("READ", read)
    return run_program("run.js", source, ["node"], texts)


def chromium(_spec: str, texts: list[str]) -> list[bool]:
    attribute = Path("urn.html").read_text("utf-8")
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


def write_host_schema() -> None:
    Path("host.xsd").write_text(
        """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
                      xmlns="urn:example:host" targetNamespace="urn:example:host">
          <xs:include schemaLocation="urn.xsd"/>
          <xs:element name="id" type="urn"/>
        </xs:schema>"""
    )


def document(text: str) -> etree._Element:
    element = etree.Element("{urn:example:host}id")
    element.text = text
    return element


def libxml2(_spec: str, texts: list[str]) -> list[bool]:
    write_host_schema()
    validator = etree.XMLSchema(file="host.xsd")
    return [validator.validate(document(text)) for text in texts]


def java_schema(_spec: str, texts: list[str]) -> list[bool]:
    write_host_schema()
    read = 'var schema = SchemaFactory.newDefaultInstance().newSchema(new File("host.xsd"))'
    source = JAVA.replace("READ", read).replace("TEST", "fits(schema.newValidator(), text)")
    documents = [etree.tostring(document(text)).decode() for text in texts]
    return run_program("Run.java", source, ["java"], documents)


def fits_xml(text: str) -> bool:
    return not re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", text)


class Engine(NamedTuple):
    notation: str
    run: Run
    # Whether the text can be put to it at all.
    takes: Callable[[str], bool] = lambda _text: True


ENGINES = {
    # It takes seconds over a long text.
    "python-pest": Engine("pest", python_pest, lambda text: len(text) < 1000),
    "python": Engine("regex", program("Python", "run.py", [sys.executable], PYTHON)),
    "node": Engine("regex", program("JavaScript", "run.js", ["node"], NODE)),
    "go": Engine("regex", program("Go", "run.go", ["go", "run"], GO)),
    "java": Engine("regex", program("Java", "Run.java", ["java"], JAVA)),
    "ruby": Engine("regex", program("Ruby", "run.rb", ["ruby"], RUBY)),
    "php": Engine("regex", program("PHP", "run.php", ["php"], PHP)),
    "dotnet": Engine("regex", program(".NET", "run.cs", ["dotnet", "run"], DOTNET)),
    # Before 5.38, it repeats a group at most 65,535 times.
    "perl": Engine(
        "regex", program("Perl", "run.pl", ["perl"], PERL), lambda text: text.count("%") <= 65_535
    ),
    "jq": Engine("regex", jq),
    # It reads lines.
    "grep": Engine("regex", grep, lambda text: "\n" not in text),
    "jsonschema": Engine("regex", json_schema),
    "sqlite": Engine("regex", sqlite),
    "node-as-form": Engine("html", node_as_form),
    # An `<input>` drops the line breaks from its value.
    "chromium": Engine("html", chromium, lambda text: not re.search("[\n\r]", text)),
    "libxml2": Engine("xsd", libxml2, fits_xml),
    # It takes seconds over a long text.
    "java-schema": Engine("xsd", java_schema, fits_xml),
}
