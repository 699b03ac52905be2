# Decide on a quiet round or on hearing a decision; announce it once, then fall silent.
from collections import namedtuple

Msg = namedtuple("Msg", "kind value")

def start(me, n, t, value):
    return {"est": value, "alive": set(range(1, n + 1)), "decided_in": None}

def send(state, round, to):
    if state["decided_in"] is None:
        return Msg("EST", state["est"])
    if state["decided_in"] == round - 1:
        return Msg("DECIDE", state["est"])

def receive(state, round, inbox):
    if state["decided_in"] is not None:
        return state
    told = [m.value for m in inbox.values() if m.kind == "DECIDE"]
    state["est"] = min(told or [m.value for m in inbox.values()])
    if told or set(inbox) == state["alive"]:
        state["decided_in"] = round
    state["alive"] = set(inbox)
    return state

def decide(state):
    return state["est"] if state["decided_in"] else None
