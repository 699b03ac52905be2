# Attiya and Welch's tree, as Node objects with parent pointers and a resolve method.
class Node:
    def __init__(self, label, parent, n, depth):
        self.label, self.parent, self.value = label, parent, 0
        self.children = {j: Node(label + (j,), self, n, depth - 1)
                         for j in range(1, n + 1) if j not in label} if depth else {}
    def level(self, k):
        return [self] if k == 0 else [x for c in self.children.values() for x in c.level(k - 1)]
    def resolve(self):
        if not self.children:
            return self.value
        votes = [c.resolve() for c in self.children.values()]
        return 1 if votes.count(1) > len(votes) / 2 else 0

def start(me, n, t, value):
    root = Node((), None, n, t + 1)
    root.value = value
    return {"root": root, "left": t + 1}

def send(state, round, to):
    return {x.label: x.value for x in state["root"].level(round - 1)}

def receive(state, round, inbox):
    for x in state["root"].level(round - 1):
        for j, child in x.children.items():
            child.value = inbox.get(j, {}).get(x.label, 0)
    state["left"] -= 1
    return state

def decide(state):
    return state["root"].resolve() if state["left"] == 0 else None
