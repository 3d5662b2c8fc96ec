"""A toy memory system, to show how a program stands in for a model.

    needlepoint run FILE --model command/toy --command "python3 memory_agent.py" --out toy.jsonl

It remembers each sentence, and answers with the one that is most like the question. A real system
(Mem0, A-Mem, MemoryOS) would add the messages to its store, search it, and ask a language model.
"""

import json
import re
import sys


def words(text: str) -> set[str]:
    return set(re.findall(r"[\w-]+", text.lower()))


def answer(messages: list[dict[str, str]]) -> dict[str, str]:
    text = "\n".join(message["content"] for message in messages)
    sentences = re.split(r"(?<=[.?!])\s+|\n+", text)

    question = next((each for each in reversed(sentences) if each.endswith("?")), sentences[-1])
    memories = [each for each in sentences if each != question]
    recalled = max(memories, key=lambda memory: len(words(memory) & words(question)), default="")
    return {"reasoning": f"Searched {len(memories)} memories.", "response": recalled}


if __name__ == "__main__":
    json.dump(answer(json.load(sys.stdin.buffer)["messages"]), sys.stdout)
