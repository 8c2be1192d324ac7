// Reads the rest of a raw string after `r#` or `br#`: a regular expression cannot count hashes.
#include "tree_sitter/parser.h"

enum { HASHED_TEXT, ERROR_RECOVERY };

static uint32_t take_hashes(TSLexer *lexer, uint32_t most) {
  uint32_t count = 0;
  for (; count < most && lexer->lookahead == '#'; count++) lexer->advance(lexer, false);
  return count;
}

bool tree_sitter_duper_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  if (valid[ERROR_RECOVERY]) return false;
  uint32_t hashes = 1 + take_hashes(lexer, UINT32_MAX);
  if (lexer->lookahead != '"') return false;
  lexer->advance(lexer, false);
  while (!lexer->eof(lexer)) {
    bool quote = lexer->lookahead == '"';
    lexer->advance(lexer, false);
    if (quote && take_hashes(lexer, hashes) == hashes) {
      lexer->result_symbol = HASHED_TEXT;
      return true;
    }
  }
  return false;
}

void *tree_sitter_duper_external_scanner_create(void) { return NULL; }
void tree_sitter_duper_external_scanner_destroy(void *payload) {}
unsigned tree_sitter_duper_external_scanner_serialize(void *payload, char *buffer) { return 0; }
void tree_sitter_duper_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}
