# Keep the heard-from list of every round, and decide when the last two are equal.

def start(me, n, t, value):
    return {"me": me, "W": {value}, "heard": [list(range(1, n + 1))]}

def send(state, round, to):
    return state["W"]

def receive(state, round, inbox):
    state["W"] = state["W"].union(*inbox.values())
    state["heard"].append(sorted(inbox))
    return state

def decide(state):
    h = state["heard"]
    if len(h) >= 2 and h[-1] == h[-2]:
        return min(state["W"])
