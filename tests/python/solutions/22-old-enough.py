# The template, with a core of the facts that are at least t + 1 rounds old.

def start(me, n, t, value):
    return {"me": me, "t": t, "now": 0, "facts": set()}

def observe(state, time, value):
    state["facts"].add((state["me"], time, value))
    return state

def send(state, round, to):
    return state["facts"]

def receive(state, round, inbox):
    state["facts"] = state["facts"].union(*inbox.values())
    state["now"] = round
    return state

def core(state):
    return {f for f in state["facts"] if f[1] + state["t"] + 1 <= state["now"]}
