# A class with a set of values and a set of crashed processes; decide in a round with no new crash.
class Node:
    def __init__(self, me, n, t, value):
        self.me, self.n, self.t = me, n, t
        self.values = {value}
        self.crashed = set()
        self.decision = None
    def step(self, round, inbox):
        for w in inbox.values():
            self.values.update(w)
        missing = set(range(1, self.n + 1)) - inbox.keys()
        if self.decision is None and (missing == self.crashed or round == self.t + 1):
            self.decision = min(self.values)
        self.crashed = missing

def start(me, n, t, value):
    return Node(me, n, t, value)

def send(node, round, to):
    return node.values

def receive(node, round, inbox):
    node.step(round, inbox)
    return node

def decide(node):
    return node.decision
