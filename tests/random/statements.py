"""Makes random statements for one unit. Its loops and tests are of the shapes that range analysis learns from."""

from collections.abc import Iterator
from contextlib import contextmanager

from tests.random import machine, operators as op
from tests.random.datatypes import LINT, LREAL, Array, Block, Integer, Pointer, Real, Text, Type, Variable
from tests.random.expressions import Expressions, Hint, World, is_integer
from tests.random.machine import Body, Statement, Unit, assignment, place_of
from tests.random.operators import Expression, literal


def is_data(kind: Type) -> bool:
    return is_data(kind.element) if isinstance(kind, Array) else not isinstance(kind, (Block, Pointer))


class Statements(Expressions):
    def __init__(self, world: World, unit: Unit, size: int) -> None:
        super().__init__(world, unit)
        self.left = size
        self.loops = 0
        self.past_hints: list[Hint] = []
        self.witnesses: list[Variable] = []

    def depth(self) -> int:
        return self.pick([1, 1, 2, 2, 2, 3])

    @contextmanager
    def knowing(self, hints: list[Hint], loops: int) -> Iterator[None]:
        outer = self.hints, self.loops
        self.hints, self.loops = hints, loops
        try:
            yield
        finally:
            self.hints, self.loops = outer

    def body(self, hint: Hint | None = None, is_loop: bool = False) -> Body:
        added = [hint] if hint else []
        with self.knowing(self.hints + added, self.loops + is_loop):
            body = [each for _ in range(self.random.randint(1, 2)) for each in self.statement()]
            self.past_hints += added
            return body + [self.use_of_index()] if hint and self.chance(0.6) else body

    def statement(self) -> Body:
        self.left -= 1
        nests = self.left > 0
        return self.one_of(
            (5, lambda: [self.assignment()]), (5, lambda: [self.observation()]), (0.6, lambda: [self.bit_assignment()]),
            (1, lambda: [self.pointing(self.pick([path.root for path in self.paths if path.is_writable
                                                  and isinstance(path.type, Pointer)]))]),
            (1, lambda: [machine.evaluation(self.function_call(is_data, 1))]), (3, lambda: [self.block_call()]),
            (0.3 + bool(self.loops), lambda: [machine.if_statement([(self.boolean(1), [self.leave()])], [])]),
            (2 * bool(self.world.texts), lambda: [self.text_edit()]),
            (0.8, self.stale_use), (1.5 * nests, self.branches), (1.5 * nests, self.guarded), (nests, self.case),
            (2 * nests, self.for_loop), (0.3 * nests, self.loop_to_the_edge), (1.5 * nests, self.counted_loop))

    def assignment(self) -> Statement:
        target = self.place(is_data, 2, writes=True)
        return assignment(target, self.expression(target.type, self.depth()))

    def text_edit(self) -> Statement:
        """Its operands are often the very string that it assigns."""
        target = self.fixed_place(lambda kind: isinstance(kind, Text))

        def edit(depth: int) -> Expression:
            name = self.pick(["CONCAT", "INSERT", "REPLACE", *op.TEXT_FUNCTIONS])
            texts, numbers, _ = op.TEXT_FUNCTIONS[name]
            operands = [self.one_of((2, target.read), (2, lambda: self.text(1)), (depth, lambda: edit(depth - 1)))
                        for _ in range(texts)]
            counts = [op.length(target.read()) if self.chance(0.2) else self.small(1) for _ in range(numbers)]
            return op.text_function(name, [*operands, *counts])

        return assignment(target, edit(1))

    def bit_assignment(self) -> Statement:
        target = self.place(is_integer, 2, writes=True)
        return machine.bit_assignment(target, self.random.randrange(target.type.bits), self.boolean(self.depth()))

    def pointing(self, pointer: Variable) -> Statement:
        """A global pointer is given only what outlives every call."""
        assert isinstance(pointer.type, Pointer)
        target = self.pick([path for path in self.paths if path.type == pointer.type.target and path.is_writable and (
            pointer.section != "VAR_GLOBAL" or path.root.section == "VAR_GLOBAL")])
        return assignment(place_of(pointer), self.follow(target, 1).address())

    def observation(self, value: Expression | None = None) -> Statement:
        """Keeps a value, in all its width, in a variable that nothing else writes."""
        if self.unit.is_pure:
            return self.assignment()
        value = value or self.natural(self.world.elementary(), self.depth())
        kind = LREAL if isinstance(value.type, Real) else LINT if is_integer(value.type) else value.type
        if isinstance(kind, Text):
            kind = Text(kind.name.partition("(")[0] + "(60)", 60)
        self.witnesses.append(Variable(f"{self.unit.name}_seen{len(self.witnesses)}", kind, "VAR_GLOBAL"))
        witness = place_of(self.witnesses[-1])
        if kind == LINT:
            value = op.arithmetic(op.arithmetic(witness.read(), "*", literal(31)), "+", value)
        return assignment(witness, value)

    def use_of_index(self) -> Statement:
        place = self.follow(self.pick([path for path in self.paths if is_data(path.type)
                                       and any(isinstance(step, Array) for step in path.steps)]), 0)
        return self.observation(place.read())

    def stale_use(self) -> Body:
        """Indexes by a variable after the loop or test that bounded it is over."""
        with self.knowing([self.pick(self.past_hints)], self.loops):
            return [self.use_of_index()]

    def block_call(self) -> Statement:
        instance = self.place(lambda kind: isinstance(kind, Block), 2)
        unit = next(unit for unit in self.world.units if unit.name == instance.type.name)
        return machine.evaluation(self.call(unit, instance, 1))

    def leave(self) -> Statement:
        return machine.leave(self.pick(["EXIT", "CONTINUE"] * 3 * bool(self.loops) + ["RETURN"]))

    def otherwise(self) -> Body:
        return self.body() if self.chance(0.4) else []

    def branches(self) -> Body:
        branches = [(self.boolean(self.depth()), self.body()) for _ in range(self.pick([1, 1, 2]))]
        return [machine.if_statement(branches, self.otherwise())]

    def hint(self, is_counter: bool) -> Hint:
        """Its bounds are mostly as far apart as those of some array."""
        free = [path.root for path in self.paths if is_integer(path.type) and not path.steps and path.is_writable
                and all(hint.place.text != path.root.name for hint in self.hints)]
        place = place_of(self.pick(free)) if is_counter or self.chance(0.7) else self.fixed_place(is_integer)
        bounds = [pair for path in self.paths if isinstance(path.type, Array) for pair in path.type.bounds]
        low, high = self.pick([*bounds, (0, 2)])
        shift = max(place.type.least - low, 0) if place.type.holds(high) else -low
        return Hint(place, low + shift, high + shift)

    def bound(self, hint: Hint, is_upper: bool, is_inside: bool) -> Expression:
        """The test that the variable is on one side of one of its bounds, in any of four spellings."""
        is_below, is_strict = is_upper == is_inside, self.chance(0.5)
        edge = (hint.high if is_upper else hint.low) + (is_strict == is_inside) * (1 if is_upper else -1)
        symbol = "" if is_strict else "="
        if self.chance(0.7):
            return op.comparison(hint.place.read(), "><"[is_below] + symbol, literal(edge))
        return op.comparison(literal(edge), "<>"[is_below] + symbol, hint.place.read())

    def boolean_about(self, hint: Hint) -> Expression:
        """Part of the very test that bounds the variable, which may index by it or change it."""
        with self.knowing([*self.hints, hint], self.loops):
            return self.boolean(2)

    def guarded(self) -> Body:
        hint, is_inside = self.hint(False), self.chance(0.6)
        joint = "AND" if is_inside else "OR"
        test = op.logic(self.bound(hint, False, is_inside), joint, self.bound(hint, True, is_inside))
        if self.chance(0.3):
            test = op.logic(test, joint, self.boolean_about(hint))
        before = [assignment(hint.place, self.index(hint.low, hint.high, 1))] if self.chance(0.5) else []
        if is_inside:
            return [*before, machine.if_statement([(test, self.body(hint))], self.otherwise())]
        if self.chance(0.5):
            return [*before, machine.if_statement([(test, self.body())], self.body(hint))]
        remedy = self.leave() if self.chance(0.4) else assignment(hint.place, literal(hint.low))
        return [*before, machine.if_statement([(test, [remedy])], []), *self.body(hint)]

    def case(self) -> Body:
        place = self.fixed_place(is_integer)
        is_plain = self.chance(0.5)
        selector = place.read() if is_plain else op.arithmetic(self.varying(2), "MOD", literal(7))
        near = self.random.sample(range(max(selector.nominal.least, -4), 8), 4)
        starts = sorted({*near, self.world.number(selector.nominal)})
        spans = [range(start, self.pick([start + 1, after])) for start, after in zip(starts, starts[1:])]
        self.random.shuffle(spans)
        arms = [(labels, self.body(Hint(place, labels[0][0], labels[0][-1]) if is_plain and not labels[1:] else None))
                for labels in (spans[:1], spans[1:3]) if labels]
        return [machine.case_statement(selector, arms, self.otherwise())]

    def for_loop(self) -> Body:
        hint = self.hint(True)
        first, last = (self.index(hint.low, hint.high, 1) if self.chance(0.3) else literal(edge)
                       for edge in (hint.low, hint.high))
        step = literal(self.pick([1, 1, 1, 2, 3, -1, -2] if hint.place.type.is_signed else [1, 1, 2]))
        if step.literal < 0:
            first, last = last, first
        if self.chance(0.15):
            source = self.fixed_place(lambda kind: bool(kind == hint.place.type))
            step = op.selection(source.bit(0), [step, op.constant(step.literal * 2, source.type)])
        return [machine.for_loop(hint.place, first, last, step, self.body(hint, True), False)]

    def loop_to_the_edge(self) -> Body:
        """Its counter is one that nothing else sees."""
        kind: Integer = self.pick(self.world.integers)
        step = self.pick([1, 1, 2, -1, -3] if kind.is_signed else [1, 1, 2])
        edge = kind.most if step > 0 else kind.least
        counter = Variable(f"edge{len(self.unit.variables)}", kind, "VAR" if self.unit.result else "VAR_TEMP")
        self.unit.variables.append(counter)
        first = edge - self.random.randint(0, 4) * (1 if step > 0 else -1)
        body = [self.observation(place_of(counter).read()), *self.body(None, True)]
        return [machine.for_loop(place_of(counter), literal(first), literal(edge), literal(step), body, True)]

    def counted_loop(self) -> Body:
        hint, rises, is_while = self.hint(True), self.chance(0.7), self.chance(0.65)
        counter = hint.place
        start = assignment(counter, literal(hint.low if rises else hint.high))
        step = assignment(counter, self.offset(counter.read(), self.pick([1, 1, 2]) * (1 if rises else -1)))
        body = self.body(hint, True)
        body.insert(self.pick([0, len(body), len(body), len(body)]), step)
        test = self.bound(hint, rises, is_while)
        if self.chance(0.4):
            test = op.logic(test, "AND" if is_while else "OR", self.boolean_about(hint))
        return [start, machine.while_loop(test, body) if is_while else machine.repeat_loop(body, test)]
