/*
 * The peer of "bench/run hyperscan", which compiles and starts it.
 *
 * Usage: hyperscan TEXTS PATTERNS EDITS wall|processor
 *
 * Each string in the two files ends with a zero byte. With no edits the patterns are literals, and
 * all occurrences count. With edits they are expressions, and a text's scan stops at its first
 * match. For each byte on the standard input it scans all texts, one by one, and prints the count
 * and the nanoseconds.
 */
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  unsigned count;
  const char **starts;
  size_t *lengths;
} strings;

static int edits;
static long long matches;

static void require(int condition, const char *message) {
  if (!condition) {
    fprintf(stderr, "hyperscan: %s\n", message);
    exit(1);
  }
}

static void *allocate(size_t count, size_t size) {
  void *memory = calloc(count + 1, size);
  require(memory != NULL, "out of memory");
  return memory;
}

static strings read_strings(const char *path) {
  FILE *file = fopen(path, "rb");
  require(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot open a file");
  size_t size = (size_t)ftell(file);
  char *bytes = allocate(size, 1);
  rewind(file);
  require(fread(bytes, 1, size, file) == size, "cannot read a file");
  fclose(file);

  strings all = {0};
  for (size_t at = 0; at < size; at++) {
    all.count += bytes[at] == 0;
  }
  all.starts = allocate(all.count, sizeof *all.starts);
  all.lengths = allocate(all.count, sizeof *all.lengths);
  for (unsigned i = 0; i < all.count; i++) {
    all.starts[i] = bytes;
    all.lengths[i] = strlen(bytes);
    bytes += all.lengths[i] + 1;
  }
  return all;
}

/* Compiles for this processor, in block mode and without the starts of matches: all the fastest. */
static hs_database_t *compile(strings patterns) {
  unsigned *flags = allocate(patterns.count, sizeof *flags);
  unsigned *ids = allocate(patterns.count, sizeof *ids);
  const hs_expr_ext_t **extras = allocate(patterns.count, sizeof *extras);
  hs_expr_ext_t distance = {.flags = HS_EXT_FLAG_EDIT_DISTANCE, .edit_distance = (unsigned)edits};
  for (unsigned i = 0; i < patterns.count; i++) {
    flags[i] = HS_FLAG_CASELESS | (edits > 0 ? HS_FLAG_SINGLEMATCH | HS_FLAG_DOTALL : 0);
    ids[i] = i;
    extras[i] = &distance;
  }
  hs_database_t *database = NULL;
  hs_compile_error_t *error = NULL;
  if (edits > 0) {
    hs_compile_ext_multi(patterns.starts, flags, ids, extras, patterns.count, HS_MODE_BLOCK, NULL,
                         &database, &error);
  } else {
    hs_compile_lit_multi(patterns.starts, flags, ids, patterns.lengths, patterns.count,
                         HS_MODE_BLOCK, NULL, &database, &error);
  }
  require(database != NULL, error != NULL ? error->message : "cannot compile");
  return database;
}

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                    void *context) {
  matches++;
  return edits > 0;
}

static long long nanos(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char **argv) {
  require(argc == 5, "usage: hyperscan TEXTS PATTERNS EDITS wall|processor");
  edits = atoi(argv[3]);
  clockid_t clock = strcmp(argv[4], "wall") == 0 ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID;
  strings texts = read_strings(argv[1]);
  hs_database_t *database = compile(read_strings(argv[2]));
  hs_scratch_t *scratch = NULL;
  require(hs_alloc_scratch(database, &scratch) == HS_SUCCESS, "cannot allocate scratch space");

  while (getchar() != EOF) {
    matches = 0;
    long long start = nanos(clock);
    for (unsigned i = 0; i < texts.count; i++) {
      hs_error_t result = hs_scan(database, texts.starts[i], (unsigned)texts.lengths[i], 0, scratch,
                                  on_match, NULL);
      require(result == HS_SUCCESS || result == HS_SCAN_TERMINATED, "a scan failed");
    }
    printf("%lld %lld\n", matches, nanos(clock) - start);
    fflush(stdout);
  }
  return 0;
}
