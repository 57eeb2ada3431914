"""Writes small L5X exports for the tests of their reader and of ladder."""

from collections.abc import Mapping

from tests.command import CommandTest

TARGETS = ("host", "stm32h7")


def element(tag: str, *children: str, **attributes: object) -> str:
    written = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<{tag}{written}>\n{''.join(children)}</{tag}>\n"


def data(form: str, text: str, **attributes: object) -> str:
    return element("Data", text if form == "Decorated" else f"<![CDATA[{text}]]>\n", Format=form, **attributes)


def tags(declarations: str, kind: str = "Tag", **attributes: object) -> str:
    """From words like `a:BOOL`, `n:DINT=5`, `m:INT[2,3]` and `bit@n.3`. A value is L5K data."""
    written = ""
    for word in declarations.split():
        if "@" in word:
            name, path = word.split("@")
            written += element(kind, Name=name, TagType="Alias", AliasFor=path, **attributes)
            continue
        declaration, _, value = word.partition("=")
        name, _, data_type = declaration.partition(":")
        data_type, _, sizes = data_type.rstrip("]").partition("[")
        shape = {"Dimensions": sizes.replace(",", " ")} if sizes else {}
        stored = data("L5K", value) if value else ""
        written += element(kind, stored if kind == "Tag" else stored.replace("Data", "DefaultData"), Name=name,
                           DataType=data_type, **shape, **attributes)
    return written


def rung(text: str, number: int = 0, kind: str = "N") -> str:
    return element("Rung", element("Text", f"<![CDATA[{text}]]>\n"), Number=number, Type=kind)


def ladder(name: str, *rungs: str, **attributes: object) -> str:
    written = (text if text.startswith("<") else rung(text, number) for number, text in enumerate(rungs))
    return element("Routine", element("RLLContent", *written), Name=name, Type="RLL", **attributes)


def text(name: str, *lines: str) -> str:
    written = (element("Line", f"<![CDATA[{line}]]>\n", Number=number) for number, line in enumerate(lines))
    return element("Routine", element("STContent", *written), Name=name, Type="ST")


def program(own_tags: str, *routines: str, name: str = "P", **attributes: object) -> str:
    main = {} if attributes.get("Use") == "Context" else {"MainRoutineName": "Main"}
    return element("Program", element("Tags", own_tags), element("Routines", *routines), Name=name, **main,
                   **attributes)


def instruction(name: str, parameters: str, local_tags: str, *routines: str, **attributes: object) -> str:
    enables = tags("EnableIn:BOOL", "Parameter", Usage="Input") + tags("EnableOut:BOOL", "Parameter", Usage="Output")
    return element("AddOnInstructionDefinition", element("Parameters", enables, parameters),
                   element("LocalTags", tags(local_tags, "LocalTag")), element("Routines", *routines), Name=name,
                   **attributes)


def pins(usage: str, declarations: str, required: bool = True) -> str:
    return tags(declarations, "Parameter", Usage=usage, Required=str(required).lower())


def task(name: str, kind: str, *programs: str, **attributes: object) -> str:
    scheduled = element("ScheduledPrograms", *(element("ScheduledProgram", Name=each) for each in programs))
    return element("Task", scheduled, Name=name, Type=kind, **attributes)


def export(use: str = "Target", controller: Mapping[str, str] | None = None, **lists: str) -> str:
    """Each keyword is a list of the controller, such as Programs."""
    inner = (element(name, contents) for name, contents in lists.items())
    return element("RSLogix5000Content", element("Controller", *inner, Use=use, Name="Plc", **(controller or {})))


class ExportTest(CommandTest):
    def play(self, exports: str | list[str], script: str, *options: str) -> None:
        """Runs a scenario, whose lines may also be parted by `;`."""
        for number, contents in enumerate([exports] if isinstance(exports, str) else exports):
            self.write(f"part{number}.L5X", contents)
        self.write("test.scenario", "scenario 1\n" + script.replace(";", "\n") + "\n")
        self.stcc("test", "test.scenario", "--update", *options)

    def play_on_both(self, contents: str, script: str) -> None:
        for target in TARGETS:
            with self.subTest(target):
                self.play(contents, script, "--target", target)

    def assert_reported(self, contents: str, marker: str, message: str, *options: str, status: int = 1) -> str:
        """The first diagnostic is on the line where `marker` last occurs, and the output matches `message`."""
        self.write("plant.L5X", contents)
        messages = self.stcc("check", "plant.L5X", *options, status=status).stderr
        line = contents.count("\n", 0, contents.rindex(marker)) + 1
        self.assertRegex(messages, rf"\Aplant\.L5X:{line}:")
        self.assertRegex(messages, f"(?s){message}")
        return messages
