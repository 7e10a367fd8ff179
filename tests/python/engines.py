"""Other tools' engines. Each takes a spec's name and texts, and gives verdicts or groups.

An engine reads the exported grammar from the working directory. For the regular expression, the
code that reads the file and tests a text is taken from the table in docs/grammar.md. The code for
the groups is here, and treats the pattern's anchors and repeats as that table does.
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

# The groups of a match, with `None` for one that took no part. No match gives `None`.
Groups = list[str | None] | None
Run = Callable[[str, list[str]], list[bool] | list[Groups]]


def output(*command: str | Path, given: str = "") -> str:
    return subprocess.check_output(command, input=given, encoding="utf-8")


def filled(template: str, engine: str) -> str:
    """The template with the two forms of the engine's row in place of READ and TEST."""
    rows = MANUAL.read_text("utf-8").splitlines()
    (row,) = (row for row in rows if row.startswith(f"| {engine} |"))
    read, test = (cell.strip(" `") for cell in row.split("|")[2:4])
    return template.replace("READ", read).replace("TEST", test)


def run_program(file: str, source: str, command: list[str], texts: list[str]) -> list:
    """The program gets each text as a line of hex, and prints its answer as a line of JSON."""
    Path(file).write_text(source, "utf-8")
    given = "".join(text.encode().hex() + "\n" for text in texts)
    return [json.loads(it) for it in output(*command, file, given=given).splitlines()]


def for_groups(source: str) -> str:
    """The same code, but reading the pattern that has groups."""
    return source.replace("urn.regex", "urn.regex-groups")


class Language(NamedTuple):
    """A program that prints ANSWER for each text, and two expressions to put in that place."""

    row: str
    file: str
    command: list[str]
    template: str
    verdict: str
    groups: str

    def give_verdicts(self, _spec: str, texts: list[str]) -> list[bool]:
        source = filled(self.template.replace("ANSWER", self.verdict), self.row)
        return run_program(self.file, source, self.command, texts)

    def give_groups(self, _spec: str, texts: list[str]) -> list[Groups]:
        source = filled(self.template.replace("ANSWER", self.groups), self.row)
        return run_program(self.file, for_groups(source), self.command, texts)


PYTHON = Language(
    "Python",
    "run.py",
    [sys.executable],
    """import json, re, sys
from pathlib import Path
READ
for line in sys.stdin:
    text = bytes.fromhex(line).decode()
    print(json.dumps(ANSWER))""",
    verdict="bool(TEST)",
    groups="(match := TEST) and match.groups()",
)

NODE = Language(
    "JavaScript",
    "run.js",
    ["node"],
    r"""const fs = require("fs"); READ;
    for (const line of fs.readFileSync(0, "utf8").split("\n").slice(0, -1)) {
        const text = Buffer.from(line, "hex").toString();
        console.log(JSON.stringify(ANSWER));
    }""",
    verdict="TEST",
    groups="new RegExp(pattern).exec(text)?.slice(1) ?? null",
)

GO = Language(
    "Go",
    "run.go",
    ["go", "run"],
    """package main
    import ("bufio"; "encoding/hex"; "encoding/json"; "os"; "regexp"; "strings")
    func groups(text string, ends []int) (all []any) {
        for at := 2; at < len(ends); at += 2 {
            all = append(all, nil)
            if ends[at] >= 0 { all[len(all)-1] = text[ends[at]:ends[at+1]] }
        }
        return
    }
    func main() {
        READ
        if err != nil { panic(err) }
        lines := bufio.NewScanner(os.Stdin)
        for lines.Buffer(nil, 1<<20); lines.Scan(); {
            bytes, _ := hex.DecodeString(lines.Text())
            text := string(bytes)
            json.NewEncoder(os.Stdout).Encode(ANSWER)
        }
    }""",
    verdict="TEST",
    groups="""groups(text,
        regexp.MustCompile(strings.TrimSpace(string(file))).FindStringSubmatchIndex(text))""",
)

JAVA = Language(
    "Java",
    "Run.java",
    ["java"],
    """import java.io.*; import java.nio.file.*; import java.util.*; import java.util.regex.*;
    import javax.xml.transform.stream.*; import javax.xml.validation.*;
    class Run {
        static boolean fits(Validator validator, String text) throws IOException {
            try { validator.validate(new StreamSource(new StringReader(text))); return true; }
            catch (org.xml.sax.SAXException refusal) { return false; }
        }
        static List<String> groups(Matcher match) {
            if (!match.matches()) return null;
            return java.util.stream.IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(match::group).map(it -> it == null ? null : '"' + it + '"').toList();
        }
        public static void main(String[] arguments) throws Exception {
            READ;
            for (var lines = new Scanner(System.in); lines.hasNextLine();) {
                var text = new String(HexFormat.of().parseHex(lines.nextLine()), "UTF-8");
                System.out.println(ANSWER);
    } } }""",
    verdict="TEST",
    groups='groups(Pattern.compile(pattern.replace(")*", ")*+")).matcher(text))',
)

PERL = Language(
    "Perl",
    "run.pl",
    ["perl", "-l"],
    """READ; while (<STDIN>) { chomp; my $text = pack "H*", $_; print ANSWER }""",
    verdict='TEST ? "true" : "false"',
    groups="""TEST ? "[" . join(",", map { defined $$_ ? qq("$$_") : "null" } 1..$#+) . "]"
        : "null" """,
)

RUBY = Language(
    "Ruby",
    "run.rb",
    ["ruby", "-rjson"],
    """READ
    STDIN.each_line(chomp: true) do |line|
        text = [line].pack("H*").force_encoding("UTF-8")
        puts JSON.generate(ANSWER)
    end""",
    verdict="TEST",
    groups=r'Regexp.new("\\A#{pattern}\\z").match(text)&.captures',
)

PHP = Language(
    "PHP",
    "run.php",
    ["php"],
    """<?php READ;
    while ($line = fgets(STDIN)) {
        $text = hex2bin(trim($line));
        echo json_encode(ANSWER), PHP_EOL;
    }""",
    verdict="TEST",
    groups="""preg_match('{' . str_replace(')*', ')*+', $pattern) . '}D', $text, $groups,
        PREG_UNMATCHED_AS_NULL) === 1 ? array_slice($groups, 1) : null""",
)

DOTNET = Language(
    ".NET",
    "run.cs",
    ["dotnet", "run"],
    """#:property PublishAot=false
    using System.Text.RegularExpressions;
    READ;
    while (Console.ReadLine() is string line) {
        var text = System.Text.Encoding.UTF8.GetString(Convert.FromHexString(line));
        Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(ANSWER));
    }""",
    verdict="TEST",
    groups=r"""Regex.Match(text, pattern.TrimEnd('$') + @"\z") is { Success: true } match
        ? match.Groups.Values.Skip(1).Select(it => it.Success ? it.Value : null) : null""",
)


def jq(script: str, texts: list[str]) -> list:
    given = "\n".join(map(json.dumps, texts))
    return [json.loads(it) for it in output("sh", "-c", script, given=given).splitlines()]


def jq_verdicts(_spec: str, texts: list[str]) -> list[bool]:
    return jq(filled("READ; TEST", "jq"), texts)


def jq_groups(_spec: str, texts: list[str]) -> list[Groups]:
    groups = r"""[match($pattern + "\\z").captures | map(.string)][0]"""
    return jq(
        for_groups(filled(f"""READ; jq -c --arg pattern "$pattern" '{groups}'""", "jq")), texts
    )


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
    source = NODE.template.replace("ANSWER", "form.test(text)").replace("READ", read)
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
    source = JAVA.template.replace("READ", read).replace(
        "ANSWER", "fits(schema.newValidator(), text)"
    )
    documents = [etree.tostring(document(text)).decode() for text in texts]
    return run_program("Run.java", source, ["java"], documents)


def fits_xml(text: str) -> bool:
    return not re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", text)


class Engine(NamedTuple):
    notation: str
    run: Run
    # Whether the text can be put to it at all.
    takes: Callable[[str], bool] = lambda _text: True
    # For an engine that can return groups, and that has `(?:…)`.
    groups: Run | None = None


ENGINES = {
    # It takes seconds over a long text.
    "python-pest": Engine("pest", python_pest, lambda text: len(text) < 1000),
    "python": Engine("regex", PYTHON.give_verdicts, groups=PYTHON.give_groups),
    "node": Engine("regex", NODE.give_verdicts, groups=NODE.give_groups),
    "go": Engine("regex", GO.give_verdicts, groups=GO.give_groups),
    "java": Engine("regex", JAVA.give_verdicts, groups=JAVA.give_groups),
    "ruby": Engine("regex", RUBY.give_verdicts, groups=RUBY.give_groups),
    "php": Engine("regex", PHP.give_verdicts, groups=PHP.give_groups),
    "dotnet": Engine("regex", DOTNET.give_verdicts, groups=DOTNET.give_groups),
    # Before 5.38, it repeats a group at most 65,535 times.
    "perl": Engine(
        "regex", PERL.give_verdicts, lambda text: text.count("%") <= 65_535, PERL.give_groups
    ),
    "jq": Engine("regex", jq_verdicts, groups=jq_groups),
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
