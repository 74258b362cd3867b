// MinHashKernel.select in OpenCL C 1.1. OpenClProgram defines the constants.

int hash_of(int key, int salt) {
  uint x = as_uint(key ^ salt) * MULTIPLIER_1;
  return (int) (((x ^ (x >> 15)) * MULTIPLIER_2) >> 2);
}

// The usual case, all in registers. Place k of the answer is out[k * stride].
void smallest_two(global const int *keys, int from, int to, int salt, global int *out, int stride) {
  int first = UNSET, second = UNSET, first_at = -1, second_at = -1;
  for (int i = from; i < to; i++) {
    int hash = hash_of(keys[i], salt);
    second_at = hash < first ? first_at : hash < second ? i : second_at;
    first_at = hash < first ? i : first_at;
    second = min(second, max(first, hash));
    first = min(first, hash);
  }
  out[0] = first_at;
  out[stride] = second_at;
}

int hash_at(global const int *keys, int position, int salt) {
  return position < 0 ? UNSET : hash_of(keys[position], salt);
}

// Any s: the positions are kept sorted in place, and only the hash to beat is held.
void smallest(
    global const int *keys, int from, int to, int salt, int s, global int *out, int stride) {
  for (int k = 0; k < s; k++) {
    out[k * stride] = -1;
  }
  int bar = UNSET;
  for (int i = from; i < to; i++) {
    int hash = hash_of(keys[i], salt);
    if (hash < bar) {
      int k = s - 1;
      for (; k > 0 && hash < hash_at(keys, out[(k - 1) * stride], salt); k--) {
        out[k * stride] = out[(k - 1) * stride];
      }
      out[k * stride] = i;
      bar = hash_at(keys, out[(s - 1) * stride], salt);
    }
  }
}

// The batch holds the salts, the lists' starts and the last one's end, and the keys. Neighbouring
// work-items take trials of one list, so they read the same key and write side by side.
kernel void min_hash(global const int *batch, global int *answers, int lists, int trials, int s) {
  global const int *starts = batch + trials;
  global const int *keys = starts + lists + 1;
  for (int item = get_global_id(0); item < lists * trials; item += get_global_size(0)) {
    int list = item / trials, trial = item % trials;
    global int *out = answers + list * s * trials + trial;
    if (s == 2) {
      smallest_two(keys, starts[list], starts[list + 1], batch[trial], out, trials);
    } else {
      smallest(keys, starts[list], starts[list + 1], batch[trial], s, out, trials);
    }
  }
}
