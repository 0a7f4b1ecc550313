package org.gramsieve;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;

/** The named settings of a field, with a row for each. A test holds docs/options.md to it. */
final class SettingTable {
  private record Setting(String name, BiConsumer<SieveField.Builder, NamedValues> step) {}

  private static final List<Setting> SETTINGS =
      List.of(
          integer("gram_size", SieveField.Builder::gramSize),
          flag("case_sensitive", SieveField.Builder::caseSensitive),
          flag("ignore_accents", SieveField.Builder::ignoreAccents),
          integer("folding_version", SieveField.Builder::foldingVersion),
          flag("ignore_separators", SieveField.Builder::ignoreSeparators),
          flag("ignore_hyphens", SieveField.Builder::ignoreHyphens),
          flag("html", SieveField.Builder::html),
          flag("lean", SieveField.Builder::lean),
          integer("piece_length", SieveField.Builder::pieceLength),
          flag("ocr", SieveField.Builder::ocr),
          flag("on_terms", SieveField.Builder::onTerms));

  static final List<String> NAMES = SETTINGS.stream().map(Setting::name).toList();

  private SettingTable() {}

  static SieveField.Builder apply(Map<String, ?> settings, SieveField.Builder field) {
    NamedValues given = new NamedValues(settings, "setting", NAMES, UnaryOperator.identity());
    for (Setting setting : SETTINGS) {
      if (given.has(setting.name())) {
        setting.step().accept(field, given);
      }
    }
    return field;
  }

  private static Setting integer(String name, ObjIntConsumer<SieveField.Builder> method) {
    return new Setting(name, (field, given) -> method.accept(field, given.integer(name)));
  }

  private static Setting flag(String name, Consumer<SieveField.Builder> method) {
    return new Setting(
        name,
        (field, given) -> {
          if (given.flag(name)) {
            method.accept(field);
          }
        });
  }
}
