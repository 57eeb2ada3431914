"""Makes random values, places, expressions and calls for one unit."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, TypeVar

from tests.random import machine, operators as op
from tests.random.datatypes import (
    BIT_STRINGS, BOOL, DINT, INTEGERS, LREAL, REAL, Array, Block, Integer, Pointer, Real, Structure, Text, Type,
    Variable,
)
from tests.random.machine import Place, Unit, place_of
from tests.random.operators import Expression, Unsuitable, literal

Made = TypeVar("Made")
Wanted = Callable[[Type], bool]
REALS = (0.0, 0.5, 1.0, 1.5, 2.5, 0.1, 0.49999997, 3.0, 127.5, 255.5, 32767.5, 16777217.0, 2147483648.0, 4294967296.0,
         9.223372036854775808e18, 1.8446744073709552e19, 1e-20, 1e30)


def is_integer(kind: Type) -> bool:
    return isinstance(kind, Integer)


@dataclass
class World:
    """What the units of one program share. Each program has only a few types, so that its variables meet often."""
    random: Random
    prefix: str
    integers: list[Integer]
    reals: list[Real]
    texts: list[Text]
    aggregates: list[Type] = field(default_factory=list)
    globals: list[Variable] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def elementary(self) -> Type:
        return self.random.choice([*self.integers, *self.integers, *self.reals, *self.texts, BOOL])

    def any_type(self) -> Type:
        return self.random.choice(self.aggregates) if self.aggregates and self.chance(0.25) else self.elementary()

    def number(self, kind: Integer) -> int:
        pick = self.random
        if self.chance(0.45):
            return max(kind.least, pick.randint(-3, 8))
        edge = pick.choice([kind.least, kind.most, 1 << pick.randrange(kind.bits), pick.getrandbits(kind.bits)])
        return kind.wrap(edge + pick.choice([-1, 0, 0, 1]))

    def value(self, kind: Type) -> Any:
        pick = self.random
        if isinstance(kind, Integer):
            return self.number(kind)
        if isinstance(kind, Real):
            return (pick.choice(REALS) if self.chance(0.6) else round(pick.uniform(0, 300), 3)) * pick.choice([1, -1])
        if isinstance(kind, Text):
            letters = "abc Z9" + "é中" * kind.name.startswith("W")
            return "".join(pick.choices(letters, k=pick.randint(0, min(kind.capacity, 9))))
        if isinstance(kind, Array):
            return [self.value(kind.element) for _ in range(pick.randint(1, len(list(kind.indexes()))))]
        if isinstance(kind, Structure):
            given = pick.sample(kind.members, pick.randint(1, len(kind.members)))
            return {each.name: self.value(each.type) for each in given}
        return self.chance(0.5)

    def variable(self, name: str, kind: Type, section: str) -> Variable:
        may_start = section != "VAR_IN_OUT" and not isinstance(kind, Pointer)
        has_initial = section == "VAR CONSTANT" or (may_start and self.chance(0.85))
        return Variable(name, kind, section, self.value(kind) if has_initial else None)


@dataclass
class Path:
    """A way from a variable to a part of it. A step is a member, an array to index, or a pointer to follow."""
    root: Variable
    steps: tuple[Variable | Array | Pointer, ...]
    type: Type
    is_writable: bool


@dataclass
class Hint:
    """A variable that a loop or a test has put within bounds, unless something has changed it since."""
    place: Place
    low: int
    high: int


class Expressions:
    def __init__(self, world: World, unit: Unit) -> None:
        self.world, self.unit, self.random, self.chance = world, unit, world.random, world.chance
        self.hints: list[Hint] = []
        self.paths: list[Path] = []
        for variable in world.globals + unit.variables:
            self.reveal(variable)

    def reveal(self, variable: Variable) -> None:
        is_own = variable.section != "VAR_GLOBAL"
        if variable.section != "VAR CONSTANT":
            self.paths += self.paths_from(Path(variable, (), variable.type, is_own or not self.unit.is_pure))

    def paths_from(self, path: Path) -> Iterator[Path]:
        yield path
        kind, root = path.type, path.root
        if isinstance(kind, Array):
            yield from self.paths_from(Path(root, (*path.steps, kind), kind.element, path.is_writable))
        elif isinstance(kind, Pointer):
            yield from self.paths_from(Path(root, (kind,), kind.target, not self.unit.is_pure))
        elif isinstance(kind, Structure):
            is_open = not isinstance(kind, Block)
            for member in kind.members:
                if is_open or member.section == "VAR_OUTPUT":
                    yield from self.paths_from(
                        Path(root, (*path.steps, member), member.type, path.is_writable and is_open))

    def one_of(self, *makers: tuple[float, Callable[[], Made]]) -> Made:
        """Tries makers, by their weights, until one succeeds."""
        for _ in range(8):
            try:
                return self.random.choices([make for _, make in makers], [weight for weight, _ in makers])[0]()
            except Unsuitable:
                continue
        raise Unsuitable

    def pick(self, items: Sequence[Made]) -> Made:
        if not items:
            raise Unsuitable
        return self.random.choice(items)

    def follow(self, path: Path, depth: int) -> Place:
        """With a negative depth, all indexes are literals."""
        place = place_of(path.root)
        for step in path.steps:
            if isinstance(step, Array):
                place = place.element([self.index(low, high, depth - 1) for low, high in step.bounds])
            else:
                place = place.target() if isinstance(step, Pointer) else place.member(step)
        return place

    def place(self, wanted: Wanted, depth: int, writes: bool = False) -> Place:
        paths = [path for path in self.paths if wanted(path.type) and (path.is_writable or not writes)]
        guarded = [hint.place for hint in self.hints if wanted(hint.place.type)]
        if guarded and not self.unit.is_pure and self.chance(0.12):
            return self.pick(guarded)
        return self.follow(self.pick(paths), depth)

    def fixed_place(self, wanted: Wanted) -> Place:
        """One that is the same whenever it is evaluated, and may be written."""
        return self.follow(self.pick([path for path in self.paths if wanted(path.type) and path.is_writable
                                      and not isinstance(path.root.type, Pointer)]), -1)

    def varying(self, depth: int) -> Expression:
        value = self.integer(depth)
        return self.place(is_integer, depth).read() if value.may_fold else value

    def offset(self, value: Expression, amount: int) -> Expression:
        return op.arithmetic(value, "+" if amount > 0 else "-", literal(abs(amount))) if amount else value

    def index(self, low: int, high: int, depth: int) -> Expression:
        """Mostly within the bounds. Some are so only by luck, and must keep their check."""
        def fixed() -> Expression:
            return literal(self.random.randint(low, high))

        def hinted() -> Expression:
            hint = self.pick([hint for hint in self.hints if hint.high - hint.low <= high - low + self.chance(0.1)])
            if self.chance(0.2):
                return op.arithmetic(literal(high + hint.low), "-", hint.place.read())
            return self.offset(hint.place.read(), self.pick([low - hint.low, high - hint.high]))

        def remainder(value: Expression) -> Expression:
            return self.offset(op.arithmetic(value, "MOD", literal(count)), low)

        def top_bits() -> Expression:
            value = self.varying(depth)
            return self.offset(op.shift("SHR", value, literal(value.type.bits - count.bit_length() + 1)), low)

        if depth < -1:
            return fixed()
        count = high - low + 1
        return self.one_of((2, fixed), (12 * bool(self.hints), hinted), *([] if depth < 0 else [
            (2, lambda: op.extreme("LIMIT", [literal(low), self.varying(depth), literal(high)])),
            (2, lambda: remainder(op.sign_operation("ABS", self.varying(depth)))),
            (0.3, lambda: remainder(self.varying(depth))),
            (1, lambda: self.offset(op.logic(self.varying(depth), "AND", literal(count - 1)), low)),
            (0.7, top_bits),
            (0.2, lambda: op.extreme("MIN", [self.varying(depth), literal(high)])),
            (0.1, lambda: self.varying(depth)),
        ]))

    def named_constant(self, wanted: Wanted) -> Expression:
        variable = self.pick([each for each in self.unit.section("VAR CONSTANT") if wanted(each.type)])
        value = op.constant(variable.initial, variable.type)
        value.text = variable.name
        return value

    def leaf(self, wanted: Wanted, kinds: Sequence[Type], depth: int) -> Expression:
        kind = self.pick(kinds)
        return self.one_of((7, lambda: self.place(wanted, depth).read()), (1, lambda: self.named_constant(wanted)),
                           (2, lambda: op.constant(self.world.value(kind), kind)))

    def whole_literal(self, peer: Type) -> Expression:
        kind = peer if isinstance(peer, Integer) and self.chance(0.75) else self.pick(INTEGERS)
        first = literal(self.world.number(kind))
        if self.chance(0.9):
            return first
        return op.arithmetic(first, self.pick(list(op.WHOLE)), literal(self.pick([-7, -1, 2, 3, 1000])))

    def beside(self, peer: Expression, depth: int) -> Expression:
        """Another operand for `peer`."""
        if isinstance(peer.type, Integer):
            return self.whole_literal(peer.nominal) if self.chance(0.35) else self.integer(depth)
        if isinstance(peer.type, Real):
            return self.one_of((5, lambda: self.real(depth)), (2, lambda: self.integer(depth)),
                               (2, lambda: literal(self.world.value(REAL))), (1, lambda: self.whole_literal(DINT)))
        return self.expression(peer.type, depth)

    def operands(self, first: Expression, count: int, depth: int) -> list[Expression]:
        operands = [first, *(self.beside(first, depth) for _ in range(count - 1))]
        self.random.shuffle(operands)
        return operands

    def binary(self, build: Callable[[Expression, str, Expression], Expression], symbols: Sequence[str],
               first: Expression, depth: int) -> Expression:
        left, right = self.operands(first, 2, depth)
        symbol = self.pick(symbols)
        if symbol == "/" and right.may_fold and not right.literal:
            raise Unsuitable
        if symbol == "/" and build is op.arithmetic and right.literal is None and self.chance(0.85):
            right = op.logic(right, "OR", literal(1))
        if build is op.logic and any(each.literal and not first.nominal.holds(each.literal) for each in (left, right)):
            raise Unsuitable
        return build(left, symbol, right)

    def choice(self, first: Expression, depth: int) -> Expression:
        count = self.random.randint(2, 3)
        is_ordered = isinstance(first.type, (Integer, Real, Text))
        return self.one_of(
            (2 * is_ordered, lambda: op.extreme(self.pick(["MIN", "MAX"]), self.operands(first, count, depth))),
            (is_ordered, lambda: op.extreme("LIMIT", self.operands(first, 3, depth))),
            (2, lambda: op.selection(self.boolean(depth), self.operands(first, 2, depth))),
            (1, lambda: op.selection(self.small(depth), self.operands(first, count, depth))))

    def small(self, depth: int, most: int = 5) -> Expression:
        return self.one_of((3, lambda: literal(self.random.randint(0, most))), (1, lambda: self.varying(depth)),
                           (2, lambda: op.arithmetic(self.varying(depth), "MOD", literal(most + 2))))

    def converted(self, target: Type, depth: int) -> Expression:
        source = self.pick([self.pick(INTEGERS), *self.world.integers, *self.world.reals * 2, BOOL])
        if source == target:
            raise Unsuitable
        return op.conversion(self.expression(source, depth), source, target)

    def integer(self, depth: int) -> Expression:
        """Never a bare literal."""
        def shifted() -> Expression:
            value = self.integer(below)
            return op.shift(self.pick(["SHL", "SHR", "ROL", "ROR"]), value, self.small(below, value.type.bits + 1))

        if depth <= 0 or self.chance(0.15):
            return self.leaf(is_integer, self.world.integers, depth)
        below, has_text = depth - 1, bool(self.world.texts)
        return self.one_of(
            (8, lambda: self.binary(op.arithmetic, list(op.WHOLE), self.integer(below), below)),
            (2, lambda: self.binary(op.logic, list(op.LOGIC), self.integer(below), below)),
            (1, lambda: op.inverse(self.integer(below))),
            (1.5, lambda: op.sign_operation(self.pick(["-", "ABS"]), self.integer(below))),
            (2, shifted),
            (2.5, lambda: self.choice(self.integer(below), below)),
            (2.5, lambda: self.converted(self.pick(INTEGERS), below)),
            (5, lambda: self.function_call(is_integer, below)),
            (has_text, lambda: op.length(self.text(below))),
            (has_text, lambda: op.find(self.text(below), self.text(0))),
            (has_text, lambda: self.character_lookup(below)))

    def character_lookup(self, depth: int) -> Expression:
        kind = self.pick(self.world.texts)
        character = op.text_function("MID", [self.text(depth), literal(1), self.small(depth)])
        return op.find(op.constant(self.world.value(kind), kind), character)

    def real(self, depth: int) -> Expression:
        def is_real(kind: Type) -> bool:
            return isinstance(kind, Real)

        if depth <= 0 or self.chance(0.15):
            return self.leaf(is_real, self.world.reals, depth)
        below = depth - 1
        return self.one_of(
            (6, lambda: self.binary(op.real_arithmetic, "+-*/", self.real(below), below)),
            (1, lambda: op.sign_operation(self.pick(["-", "ABS"]), self.real(below))),
            (1.5, lambda: self.choice(self.real(below), below)),
            (2, lambda: self.converted(self.pick([REAL, LREAL]), below)),
            (3, lambda: self.function_call(is_real, below)))

    def boolean(self, depth: int) -> Expression:
        def bit() -> Expression:
            place = self.place(is_integer, depth)
            return place.bit(self.random.randrange(place.type.bits))

        below = depth - 1
        if depth <= 0:
            return self.one_of((1, lambda: self.leaf(lambda kind: kind == BOOL, [BOOL], depth)), (1, bit))
        return self.one_of(
            (8, lambda: self.binary(
                op.comparison, list(op.COMPARISONS), self.natural(self.world.elementary(), below), below)),
            (3, lambda: self.binary(op.logic, list(op.LOGIC), self.boolean(below), below)),
            (1, lambda: self.binary(op.short_circuit, ["AND_THEN", "OR_ELSE"], self.boolean(below), below)),
            (1, lambda: op.inverse(self.boolean(below))),
            (1, bit),
            (0.4, lambda: self.choice(self.boolean(below), below)),
            (0.5, lambda: self.converted(BOOL, below)),
            (2, lambda: self.function_call(lambda kind: kind == BOOL, below)))

    def text(self, depth: int) -> Expression:
        def is_text(kind: Type) -> bool:
            return isinstance(kind, Text)

        def function(name: str) -> Expression:
            texts, numbers, _ = op.TEXT_FUNCTIONS[name]
            texts += name == "CONCAT" and self.chance(0.3)
            return op.text_function(name, [*(self.text(below) for _ in range(texts)),
                                           *(self.small(below) for _ in range(numbers))])

        def digits() -> Expression:
            source = self.pick([kind for kind in self.world.integers if kind not in BIT_STRINGS])
            return op.conversion(self.integer(below), source, self.world.texts[0])

        if depth <= 0 or self.chance(0.15):
            return self.leaf(is_text, self.world.texts, depth)
        below = depth - 1
        return self.one_of((3, lambda: function("CONCAT")), (6, lambda: function(self.pick(list(op.TEXT_FUNCTIONS)))),
                           (1.5, lambda: self.choice(self.text(below), below)), (0.7, digits),
                           (4, lambda: self.function_call(is_text, below)))

    def natural(self, kind: Type, depth: int) -> Expression:
        """Of the same family as `kind`."""
        if isinstance(kind, Integer):
            return self.integer(depth)
        if isinstance(kind, Real):
            return self.real(depth)
        if isinstance(kind, Text):
            return self.text(depth)
        if isinstance(kind, Pointer):
            target = kind.target
            return self.place(lambda other: other == target, depth, writes=True).address()
        if kind == BOOL:
            return self.boolean(depth)
        return self.one_of((4, lambda: self.place(lambda other: other == kind, depth).read()),
                           (3 * (depth > 0), lambda: self.function_call(lambda other: other == kind, depth - 1)),
                           (depth > 0, lambda: self.choice(self.natural(kind, depth - 1), depth - 1)))

    def expression(self, kind: Type, depth: int) -> Expression:
        """One that may be assigned to `kind`."""
        if isinstance(kind, Integer) and self.chance(0.08):
            return literal(self.world.number(kind))
        value = self.natural(DINT if isinstance(kind, Real) and self.chance(0.2) else kind, depth)
        is_refusable = kind == REAL and value.type == LREAL and value.may_fold
        return op.conversion(value, LREAL, REAL) if is_refusable else value

    def argument(self, parameter: Variable, depth: int) -> Expression | Place:
        kind = parameter.type
        if parameter.section == "VAR_INPUT":
            return self.expression(kind, depth)
        if parameter.section == "VAR_IN_OUT":
            return self.place(lambda other: other == kind, depth, writes=True)
        if isinstance(kind, Integer) and self.hints and self.chance(0.5):
            return self.pick(self.hints).place
        converts = isinstance(kind, (Integer, Text))
        return self.fixed_place(lambda other: type(other) is type(kind) if converts else other == kind)

    def call(self, unit: Unit, instance: Place | None, depth: int) -> Expression:
        parameters = unit.section("VAR_INPUT", "VAR_IN_OUT")
        is_formal = bool(instance or unit.section("VAR_OUTPUT")) or self.chance(0.3)
        if instance:
            parameters = [each for each in parameters
                          if each.section == "VAR_IN_OUT" or isinstance(each.type, Pointer) or self.chance(0.8)]
        if is_formal:
            self.random.shuffle(parameters)
        parameters += [each for each in unit.section("VAR_OUTPUT") if self.chance(0.7)]
        return machine.call(unit, instance, [(each, self.argument(each, depth)) for each in parameters], is_formal)

    def function_call(self, wanted: Wanted, depth: int) -> Expression:
        return self.call(self.pick([unit for unit in self.world.units if unit.result and wanted(unit.result.type)
                                    and (unit.is_pure or not self.unit.is_pure)]), None, depth)
