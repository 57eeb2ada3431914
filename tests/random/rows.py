"""Makes programs that call a row of instances of one block, which the compiler may turn into a loop.

Most statements between the calls keep to their own variables. The rest may touch anything, and so forbid the loop."""

from collections.abc import Callable
from random import Random

from tests.random import machine, operators as op
from tests.random.datatypes import BOOL, INTEGERS, LREAL, REAL, Real, Variable
from tests.random.expressions import Path, World
from tests.random.machine import Body, Statement, Unit, assignment, place_of
from tests.random.operators import Expression
from tests.random.programs import Program, make_array
from tests.random.statements import Statements, is_data


class Row(Statements):
    def __init__(self, world: World, unit: Unit) -> None:
        super().__init__(world, unit, 0)
        self.all_paths = self.paths
        self.disorder = self.pick([0, 0.02, 0.05, 0.15])

    def index(self, low: int, high: int, depth: int) -> Expression:
        return super().index(low, high, depth if self.chance(self.disorder) else -2)

    def keep_to(self, is_wanted: Callable[[Path], bool]) -> None:
        self.paths = self.all_paths if self.chance(self.disorder) else list(filter(is_wanted, self.all_paths))

    def call_of(self, block: Unit, instance: Variable) -> Statement:
        arguments: list[machine.Argument] = []
        for pin in block.section("VAR_INPUT", "VAR_OUTPUT"):
            self.keep_to(lambda path: ("source" if pin.section == "VAR_INPUT" else "sink") in path.root.name)
            if self.chance(0.8):
                arguments.append((pin, self.argument(pin, self.pick([0, 0, 1]))))
        return machine.evaluation(machine.call(block, place_of(instance), arguments, True))

    def follow_up(self, instance: Variable) -> Statement:
        self.keep_to(lambda path: "sink" in path.root.name)
        target = self.place(is_data, 0, writes=True)
        self.keep_to(lambda path: "sink" in path.root.name or "source" in path.root.name or path.root is instance)
        return assignment(target, self.expression(target.type, 1))

    def calls(self, block: Unit, instances: list[Variable]) -> Body:
        order = [self.pick(instances) if self.chance(self.disorder / 2) else each for each in instances]
        body = [step for each in order
                for step in (self.call_of(block, each), *(self.follow_up(each) for _ in range(self.pick([0, 1, 2]))))]
        self.paths = self.all_paths
        return [*body, self.assignment()]


def variables_of_each_type(world: World, stem: str, section: str) -> list[Variable]:
    kinds = [*world.integers, *world.reals, *world.aggregates, BOOL]
    return [world.variable(f"{stem}{number}", kind, section) for number, kind in enumerate(kinds)]


def division(maker: Statements) -> Statement:
    target = maker.place(lambda kind: isinstance(kind, Real), 0, writes=True)
    return assignment(target, op.real_arithmetic(maker.real(1), "/", op.constant(3.0, target.type)))


def make_block(world: World, shared: list[Variable]) -> Unit:
    """Now and then it sees the globals."""
    world.globals = shared if world.chance(0.1) else []
    block = Unit("FUNCTION_BLOCK", f"{world.prefix}_block", is_pure=world.chance(0.9) or not world.globals)
    for stem, section in (("in", "VAR_INPUT"), ("out", "VAR_OUTPUT")):
        block.variables += [world.variable(f"{stem}{number}", world.any_type(), section) for number in range(2)]
    block.variables += variables_of_each_type(world, "own", "VAR")
    maker = Statements(world, block, 3)
    while maker.left > 0:
        block.body += maker.statement() + [division(maker)] * world.chance(0.6)
    world.globals = shared + maker.witnesses
    return block


def attempt(seed: int, random: Random) -> Program:
    world = World(random, f"s{seed}", random.sample(INTEGERS, 2), [random.choice([REAL, LREAL])], [])
    world.aggregates.append(make_array(world, world.elementary()))
    block = make_block(world, [*variables_of_each_type(world, f"s{seed}_source", "VAR_GLOBAL"),
                               *variables_of_each_type(world, f"s{seed}_sink", "VAR_GLOBAL")])
    instances = [Variable(f"instance{number}", block.instance_type()) for number in range(random.randint(4, 7))]
    is_nested = world.chance(0.4)
    caller = Unit("FUNCTION_BLOCK", f"s{seed}_row") if is_nested else Unit("PROGRAM", f"s{seed}")
    caller.variables = [*variables_of_each_type(world, "sink", "VAR"), *instances]
    caller.body = Row(world, caller).calls(block, instances)
    units = [block, caller]
    if is_nested:
        row = Variable("row", caller.instance_type())
        units.append(Unit("PROGRAM", f"s{seed}", variables=[row],
                          body=[machine.evaluation(machine.call(caller, place_of(row), [], True))]))
    program = Program(seed, [], world.globals, units)
    program.evaluate()
    return program
