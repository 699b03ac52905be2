# Keep all heard-from sets; decide when the round before the last was quiet, or at t + 1.

def start(me, n, t, value):
    return {"W": {value}, "t": t, "heard": [set(range(1, n + 1))]}

def send(state, round, to):
    return state["W"]

def receive(state, round, inbox):
    for w in inbox.values():
        state["W"] |= w
    state["heard"].append(set(inbox))
    return state

def decide(state):
    h = state["heard"]
    r = len(h) - 1
    if r == state["t"] + 1 or (r >= 2 and h[r - 1] == h[r - 2]):
        return min(state["W"])
