"""Writes GPT-2 in llama.cpp's file format: `python gpt2_to_gguf.py MODEL OUT`."""

import json
import sys

import gguf
import transformers

name, out = sys.argv[1:]
model = transformers.AutoModelForCausalLM.from_pretrained(name).transformer
config = model.config
tokenizer = json.loads(transformers.AutoTokenizer.from_pretrained(name).backend_tokenizer.to_str())

writer = gguf.GGUFWriter(out, "gpt2")
writer.add_context_length(config.n_positions)
writer.add_embedding_length(config.n_embd)
writer.add_feed_forward_length(4 * config.n_embd)
writer.add_block_count(config.n_layer)
writer.add_head_count(config.n_head)
writer.add_layer_norm_eps(config.layer_norm_epsilon)

vocabulary = tokenizer["model"]["vocab"]
kinds = [gguf.TokenType.NORMAL] * len(vocabulary)
kinds[config.eos_token_id] = gguf.TokenType.CONTROL
writer.add_tokenizer_model("gpt2")
writer.add_tokenizer_pre("gpt-2")
writer.add_token_list(sorted(vocabulary, key=vocabulary.get))
writer.add_token_types(kinds)
writer.add_token_merges([" ".join(pair) for pair in tokenizer["model"]["merges"]])
writer.add_bos_token_id(config.bos_token_id)
writer.add_eos_token_id(config.eos_token_id)
writer.add_add_bos_token(False)

names = gguf.get_tensor_name_map(gguf.MODEL_ARCH.GPT2, config.n_layer)
for key, tensor in model.named_parameters():
    # GPT-2 keeps its linear layers as convolutions, whose weights are transposed.
    is_convolution = ".c_" in key and key.endswith(".weight")
    weights = (tensor.T if is_convolution else tensor).detach().contiguous().numpy()
    suffixes = (".weight", ".bias")
    writer.add_tensor(names.get_name(f"transformer.{key}", try_suffixes=suffixes), weights)

writer.write_header_to_file()
writer.write_kv_data_to_file()
writer.write_tensors_to_file()
writer.close()
