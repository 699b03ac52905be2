# The template, deciding one round after a quiet round, or at t + 1.

def start(me, n, t, value):
    return {"least": value, "heard": list(range(1, n + 1)), "quiet": False, "done": False, "t": t}

def send(state, round, to):
    return state["least"]

def receive(state, round, inbox):
    heard = list(inbox)
    return {"least": min(inbox.values()), "heard": heard, "quiet": heard == state["heard"],
            "done": state["quiet"] or round == state["t"] + 1, "t": state["t"]}

def decide(state):
    return state["least"] if state["done"] else None
