# Rotating coordinator: in round k everyone who hears process k adopts its estimate.
class Process:
    def __init__(self, pid, n, t, value):
        self.pid, self.n, self.t = pid, n, t
        self.input = value
        self.estimate = value
        self.round = 0

def start(me, n, t, value):
    return Process(me, n, t, value)

def send(p, round, to):
    return p.estimate if p.pid == round else None

def receive(p, round, inbox):
    p.estimate = inbox.get(round, p.estimate)
    p.round = round
    return p

def decide(p):
    if p.round == p.t + 1:
        return p.estimate
