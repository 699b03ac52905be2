# A class flooding who had which value; a quiet round brings the deadline forward to the next round.
class Process:
    def __init__(self, me, n, t, value):
        self.me = me
        self.inputs = {me: value}
        self.alive = set(range(1, n + 1))
        self.deadline = t + 1
        self.round = 0

def start(me, n, t, value):
    return Process(me, n, t, value)

def send(p, round, to):
    return dict(p.inputs)

def receive(p, round, inbox):
    for inputs in inbox.values():
        p.inputs.update(inputs)
    if set(inbox) == p.alive:
        p.deadline = min(p.deadline, round + 1)
    p.alive = set(inbox)
    p.round = round
    return p

def decide(p):
    return min(p.inputs.values()) if p.round >= p.deadline else None
