"""Both ends of protocol 1, without the package, as a program in another language would have them.

Without arguments it is a worker. Given the command vnlab, it is a client of `vnlab serve`.
"""

import json
import struct
import subprocess
import sys


def send(pipe, type, arrays={}, **fields):
    lengths = {name: len(values) for name, values in arrays.items()}
    pipe.write(json.dumps({"type": type, "arrays": lengths, **fields}).encode() + b"\n")
    for name in sorted(arrays):
        pipe.write(struct.pack(f"<{lengths[name]}d", *arrays[name]))
    pipe.flush()


def receive(pipe):
    message = json.loads(pipe.readline() or sys.exit())
    for name, length in sorted(message["arrays"].items()):
        message[name] = struct.unpack(f"<{length}d", pipe.read(8 * length))
    return message


def work(incoming, outgoing):
    send(outgoing, "ready", protocol=1, runtime="foreign")
    while True:
        message = receive(incoming)
        if message["type"] == "load":
            moves = {"key": "moves", "doc": "", "kind": "integer", "choices": [], "list": False}
            moves.update(required=False, default="3", min=1, max="Infinity", positive=False)
            solver = {"id": "foreign", "doc": "", "tasks": ["maximise"], "parameters": [moves]}
            send(outgoing, "loaded", sources={}, digest="1", solvers=[solver])
        elif message["type"] == "network":
            network = message
            send(outgoing, "received")
        elif message["type"] == "call":
            keys = ("solver", "task", "parameters", "rho", "seed", "tolerance", "seconds_left")
            seen = [message[key] for key in keys] + [message["threads"] > 0]
            seen += [network[key] for key in ("species", "reactions", *sorted(network["arrays"]))]
            send(outgoing, "report", {"fluxes": [1, 1]})
            send(outgoing, "warning", message="mind this")
            found = {"skipped": False, "steps": 2, "diagnostics": {"none": "NaN"}, "method": "m"}
            arrays = {"fluxes": [1, 1], "prices": [1, 1]}
            send(outgoing, "solution", arrays, message=json.dumps(seen), **found)
        else:
            assert message["type"] == "stop", message


def ask(launcher):
    command = [launcher, "serve", "--plugins", __file__]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    seen = [receive(server.stdout)["protocol"]]
    dense = {"reversible": [0, 1], "outputs": [0, 2, 1, 0], "inputs": [1, 0, 0, 1]}
    sparse = {**dense, "outputs": [2, 1], "outputs_species": [1, 0], "outputs_starts": [0, 1, 2]}
    for arrays, settings in ((dense, []), (sparse, ["moves=5"]), (dense, ["moves=0"])):
        send(server.stdin, "network", arrays, species=2, reactions=2)
        send(server.stdin, "solve", solver="foreign", settings=settings, limits=["seed=4"])
        reply = receive(server.stdout)
        if reply["type"] == "error":
            seen.append("at least 1" in reply["message"])
        else:
            keys = "type status rho upper steps diagnostics method message warnings fluxes prices"
            seen.append([reply[key] for key in keys.split()] + [reply["seconds"] > 0])
    server.stdin.close()
    print(json.dumps([*seen, server.wait()]))


if len(sys.argv) == 1:
    work(sys.stdin.buffer, sys.stdout.buffer)
else:
    ask(sys.argv[1])
