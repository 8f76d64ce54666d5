package org.extremereg.core.data.text;

import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Types a column of numbers with {@link CensoredCells}, which only some uses can allow for. */
record CensoredTyper(String name, Spellings cells, Expected expected, TextRules rules) {
  /** Empty if the column has no such cell, or mostly holds other words. */
  Optional<TypedColumn> type(long evidence) {
    MissingTexts missing = rules.missing();
    if (!CensoredCells.areAmong(cells.texts(), missing)) {
      return Optional.empty();
    }
    NumberTyper typer = new NumberTyper(name, rules, expected.isNumbers());
    Readings limits =
        typer.read(
            cells,
            expected.kind() == Expected.Kind.MODELS_NUMBERS,
            text -> missing.isMissingNumber(text) || CensoredCells.statesNoLimit(text),
            CensoredCells::bare);
    if (!limits.mostlyReadable()) {
      return Optional.empty();
    }
    TypedColumn typed = typer.type(limits, evidence);
    if (!typed.problem().isEmpty()) {
      return Optional.of(typed);
    }
    CensoredCells format = new CensoredCells((CellFormat.Values) typed.format(), missing);
    int first = cells.first(code -> side(code) != 0);
    if (expected.kind() == Expected.Kind.RECORDED && hasOneLimit(format, first)) {
      return Optional.of(
          typed.with(
              Message.note(
                      "In %s, %s counts as %s.",
                      Words.quote(name),
                      Words.quote(text(first)),
                      Words.exact(format.value(text(first))))
                  .withDetail("The forecasts are judged as those of the values cut off there.")));
    }
    return Optional.of(
        new TypedColumn(
            typed.spec(), format, cells, true, problem(), typed.messages(), typed.found()));
  }

  private String problem() {
    int unclear = cells.first(code -> side(code) != 0 && CensoredCells.isUnclear(text(code)));
    int clear = cells.first(code -> side(code) != 0 && !CensoredCells.isUnclear(text(code)));
    boolean fitted = expected.kind() == Expected.Kind.CENSORED;
    if (expected.kind() == Expected.Kind.CENSORED_AT_LIMIT || (fitted && unclear < 0)) {
      return "";
    }
    if (fitted || clear < 0) {
      return Words.format(
          "%s, which may mean \"not detected\" or \"no data\". Only if it means no data, %s. If it means not detected, %s",
          cells.cell(name, unclear, rules.origin()),
          rules.origin().forMissingWord(),
          fitted
              ? "give the detection limit under " + Words.setting("Limit") + "."
              : "its rows must not be left out. " + remedy());
    }
    return Words.format(
        "%s, a value known only by its limit. Skipping such rows, or taking the limit for the value, would bias the result. %s",
        cells.cell(name, clear, rules.origin()), remedy());
  }

  private String remedy() {
    return switch (expected.kind()) {
      case RECORDED ->
          "To compare forecasts, write the least strict limit in place of every value beyond it, in the forecasts too.";
      case MODELS_NUMBERS -> "The model needs the value itself.";
      default ->
          "Such cells can be fitted in the target of a quantile, shortfall or far tail regression, if the table fits in memory. Leave such a feature out, or "
              + rules.origin().forCategories()
              + ".";
    };
  }

  private boolean hasOneLimit(CensoredCells format, int first) {
    int side = side(first);
    double limit = format.value(text(first));
    return IntStream.range(0, cells.texts().size())
        .allMatch(
            code ->
                side(code) == 0
                    ? !(side * format.value(text(code)) > side * limit)
                    : side(code) == side && format.value(text(code)) == limit);
  }

  private int side(int code) {
    return CensoredCells.side(text(code), rules.missing());
  }

  private String text(int code) {
    return cells.texts().get(code);
  }
}
