"""The toy memory system again, as a program that stays up between requests.

    needlepoint run FILE --model command/toy --out toy.jsonl \\
        --command "python3 persistent_agent.py" --persistent

Whatever is slow to load belongs before the line that says "ready".
"""

import json
import sys

from memory_agent import answer

print(json.dumps({"ready": True}), flush=True)

for line in sys.stdin.buffer:
    print(json.dumps(answer(json.loads(line)["messages"])), flush=True)
