"""Makes the program of a seed, and works out how it must end. Its names are its own, so that many compile as one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from random import Random
from typing import Any

from tests.random import operators as op
from tests.random.datatypes import (
    INTEGERS, LREAL, REAL, Array, Pointer, Structure, Text, Type, Variable, array_of, declaration, fresh, leaves,
)
from tests.random.expressions import World, is_integer
from tests.random.machine import Unit, assignment, place_of
from tests.random.operators import Fault, Frame, Unsuitable
from tests.random.statements import Statements

SCANS = 3
# A fault cuts a program short, so the other seeds try again until they have one that runs through.
SEEDS_FOR_EACH_THAT_MAY_FAULT = 2

Leaf = tuple[str, Type, Any]


@dataclass
class Program:
    seed: int
    structures: list[Structure]
    globals: list[Variable]
    units: list[Unit]  # the last is the PROGRAM
    faults: bool = False
    expected: list[Leaf] = field(default_factory=list)  # after the last scan, or at the fault

    def lines(self) -> Iterator[str]:
        for structure in self.structures:
            members = " ".join(map(declaration, structure.members))
            yield f"TYPE {structure.name} : STRUCT {members} END_STRUCT END_TYPE"
        yield from ("VAR_GLOBAL", *("    " + declaration(variable) for variable in self.globals), "END_VAR")
        for unit in self.units:
            yield from unit.lines()

    def evaluate(self) -> None:
        main = self.units[-1]
        frame = Frame(fresh(main.instance_type()), {each.name: fresh(each.type, each.initial) for each in self.globals})
        self.faults = False
        try:
            for _ in range(SCANS):
                main.run(frame)
        except Fault:
            self.faults = True
        self.expected = list(leaves(main.name, main.instance_type(), frame.own))
        for variable in self.globals:
            self.expected += leaves(variable.name, variable.type, frame.shared[variable.name])


def make_array(world: World, element: Type) -> Array:
    pick = world.random
    dimensions = pick.choice([1, 1, 1, 2, 2, 3])
    lows = pick.choices([0, 0, 1, 1, -2, 3, 125, -130], k=dimensions)
    return array_of(element, [(low, low + pick.randint(1, {1: 5, 2: 2, 3: 1}[dimensions])) for low in lows])


def make_world(random: Random, prefix: str) -> World:
    family = random.choice(["STRING", "STRING", "WSTRING"])
    capacities = random.sample([1, 3, 5, 8, 12, 20], random.choice([0, 0, 0, 1, 2, 3]))
    world = World(random, prefix, random.sample(INTEGERS, random.randint(1, 4)),
                  random.choice([[], [], [], [REAL], [LREAL], [REAL, LREAL]]),
                  [Text(f"{family}({capacity})", capacity) for capacity in capacities])
    world.aggregates.append(make_array(world, world.elementary()))
    for number in range(random.choice([0, 0, 1, 1, 2])):
        members = [world.variable(f"m{i}", world.any_type(), "VAR") for i in range(random.randint(1, 3))]
        world.aggregates.append(Structure(f"{prefix}_type{number}", members))
    if world.chance(0.3) and not isinstance(world.aggregates[-1], Array):
        world.aggregates.append(array_of(world.aggregates[-1], [(1, 2)]))
    kinds = [*world.integers, *world.reals, *world.texts, *world.aggregates, world.elementary()]
    world.globals = [world.variable(f"{prefix}_g{i}", kind, "VAR_GLOBAL") for i, kind in enumerate(kinds)]
    if world.chance(0.25):
        world.globals.append(Variable(f"{prefix}_pointer", make_pointer(world), "VAR_GLOBAL"))
    return world


def make_pointer(world: World) -> Pointer:
    target = world.any_type()
    return Pointer(f"POINTER TO {target.name}", target)


def declare_variables(world: World, unit: Unit) -> None:
    def declare(stem: str, kind: Type, section: str) -> None:
        unit.variables.append(world.variable(f"{stem}{len(unit.variables)}", kind, section))

    is_called, is_function = unit.keyword != "PROGRAM", unit.keyword == "FUNCTION"
    for stem, section, counts in (
            ("in", "VAR_INPUT", [1, 1, 2] if is_called else [0]),
            ("both", "VAR_IN_OUT", [0, 1, 1, 2] if is_called and not unit.is_pure else [0]),
            ("out", "VAR_OUTPUT", [0, 0, 1] if is_function else [1, 2]),
            ("v", "VAR", [0, 1] if is_function else [1, 2, 3]),
            ("temporary", "VAR_TEMP", [0] if is_function else [0, 0, 1])):
        for _ in range(world.random.choice(counts)):
            declare(stem, world.any_type(), section)
    declare("i", world.random.choice(world.integers), "VAR")
    if world.chance(0.3):
        declare("fixed", world.elementary(), "VAR CONSTANT")
    if world.chance(0.35) and not unit.is_pure:
        declare("p", make_pointer(world), "VAR_INPUT" if is_called and world.chance(0.5) else "VAR")
    for block in world.units:
        if block.keyword == "FUNCTION_BLOCK" and not is_function:
            kind = block.instance_type()
            unit.variables.append(Variable(f"instance{len(unit.variables)}",
                                           array_of(kind, [(0, 1)]) if world.chance(0.3) else kind))
    if is_function:
        unit.result = Variable(unit.name, world.any_type() if world.chance(0.6) else world.integers[0])
        unit.variables.append(unit.result)


def add_unit(world: World, keyword: str, size: int) -> list[Variable]:
    """Gives the globals in which it keeps what it has observed."""
    is_main = keyword == "PROGRAM"
    name = world.prefix if is_main else f"{world.prefix}_unit{len(world.units)}"
    unit = Unit(keyword, name, is_pure=keyword == "FUNCTION" and world.chance(0.25))
    declare_variables(world, unit)
    maker = Statements(world, unit, size)
    for pointer in (world.globals if is_main else []) + unit.section("VAR"):
        if isinstance(pointer.type, Pointer):
            kind = pointer.type.target
            target = maker.pick([path for path in maker.paths if path.type == kind and path.is_writable
                                 and not isinstance(path.root.type, Pointer)
                                 and (pointer.section == "VAR" or path.root.section == "VAR_GLOBAL")])
            unit.body.append(assignment(place_of(pointer), maker.follow(target, -1).address(), is_needed=True))
    while maker.left > 0:
        unit.body += maker.statement()
    if unit.result:
        value = maker.expression(unit.result.type, 1)
        if is_integer(unit.result.type):
            value = op.arithmetic(value, "+", maker.fixed_place(is_integer).read())
        unit.body.append(assignment(place_of(unit.result), value))
    world.units.append(unit)
    return maker.witnesses


def attempt(seed: int, random: Random) -> Program:
    world = make_world(random, f"s{seed}")
    witnesses = []
    functions, blocks = random.choice([0, 1, 1, 2, 2]), random.choice([0, 0, 0, 1, 1, 2])
    for keyword in ["FUNCTION"] * functions + ["FUNCTION_BLOCK"] * blocks:
        witnesses += add_unit(world, keyword, random.randint(1, 3))
    witnesses += add_unit(world, "PROGRAM", random.randint(4, 8))
    structures = [kind for kind in world.aggregates if isinstance(kind, Structure)]
    program = Program(seed, structures, world.globals + witnesses, world.units)
    program.evaluate()
    return program


def generate(seed: int, make: Callable[[int, Random], Program] = attempt) -> Program:
    random = Random(seed)
    while True:
        try:
            program = make(seed, random)
        except Unsuitable:
            continue
        if not program.faults or seed % SEEDS_FOR_EACH_THAT_MAY_FAULT == 0:
            return program
