# Dolev-Strong without signatures: accept a value in round r only with a chain of r distinct relayers.

def start(me, n, t, value):
    return {"me": me, "t": t, "round": 0, "accepted": {value: [me]}}

def send(state, round, to):
    return [(v, chain) for v, chain in state["accepted"].items() if len(chain) == round]

def receive(state, round, inbox):
    for items in inbox.values():
        for v, chain in items:
            if v not in state["accepted"] and len(set(chain)) == round:
                state["accepted"][v] = chain + [state["me"]]
    state["round"] = round
    return state

def decide(state):
    if state["round"] == state["t"] + 1:
        return min(state["accepted"])
