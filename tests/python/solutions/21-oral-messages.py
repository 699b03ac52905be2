# Lamport's OM(1) once per commander, with dataclass messages and no message to oneself.
from collections import Counter, defaultdict
from dataclasses import dataclass


@dataclass(frozen=True)
class Order:
    commander: int
    value: int


class General:
    def __init__(self, me, n, value):
        self.me, self.n, self.value = me, n, value
        self.orders = defaultdict(dict)
        self.decision = None


def majority(votes):
    return 1 if Counter(votes)[1] * 2 > len(votes) else 0


def start(me, n, t, value):
    return General(me, n, value)


def send(g, round, to):
    if to == g.me:
        return None
    if round == 1:
        return Order(g.me, g.value)
    return [Order(c, g.orders[c].get(g.me, 0)) for c in range(1, g.n + 1) if c not in (g.me, to)]


def receive(g, round, inbox):
    for p, m in inbox.items():
        if round == 1:
            g.orders[p][g.me] = m.value
        else:
            for order in m:
                g.orders[order.commander][p] = order.value
    if round == 2:
        ids = range(1, g.n + 1)
        g.decision = majority(
            [g.value if c == g.me else majority([g.orders[c].get(q, 0) for q in ids if q != c]) for c in ids]
        )
    return g


def decide(g):
    return g.decision
