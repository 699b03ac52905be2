# Log every inbox of least values, and work everything out from the log.

def start(me, n, t, value):
    return {"n": n, "input": value, "log": {}}

def least(state):
    return min([state["input"]] + [v for box in state["log"].values() for v in box.values()])

def send(state, round, to):
    return least(state)

def receive(state, round, inbox):
    state["log"][round] = inbox
    return state

def decide(state):
    r = len(state["log"])
    if r == 0:
        return None
    before = len(state["log"][r - 1]) if r > 1 else state["n"]
    return least(state) if len(state["log"][r]) == before else None
