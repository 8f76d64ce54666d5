package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheBooksTablesAndKeepsAPositionThatIsNamedLikeATotal() throws IOException {
    List<String> lines =
        Run.of("example", "shares")
            .assertDone()
            .out()
            .replace("Utility", "MAX")
            .lines()
            .limit(401)
            .toList();
    Path prices = Files.write(folder.resolve("prices.csv"), lines);
    Path out = folder.resolve("out");
    Path book = book("Bank,900", "Energy,-600", "MAX,900");
    Run.of("portfolio", prices, "--holdings", book, "--market", "index", "--out", out).assertDone();
    assertThat(Files.readAllLines(out.resolve("predictions.csv")))
        .hasSize(401)
        .startsWith("date,Profit and loss,VaR 99%,ES 99%,VaR 97.5%,ES 97.5%,Forecast note");
    assertThat(Files.readAllLines(out.resolve("positions.csv")))
        .hasSize(7)
        .startsWith("Position,Level,Value,Stand-alone ES,ES contribution,VaR contribution,Share");
    assertThat(out.resolve("variables.csv"))
        .content()
        .contains("forecast_var_99,", "forecast_stressed_es_97_5,");
  }

  @Test
  void losesNoLineOfTheHoldings() throws IOException {
    Run.of(
            "portfolio",
            "example:shares",
            "--holdings",
            book("Bank,about 900", "Energy,1", "Retail,2", "Utility,3"))
        .assertRefused("about 900");
    Run.of("portfolio", "example:shares", "--holdings", book("Bank,900", "Energy,1", "Retail,"))
        .assertRefused("\"Retail\" has no number");
    Run.of("portfolio", "example:shares", "--holdings", book("Bank,900", "Energy,1", "Total,50"))
        .assertRefused("no prices for \"Total\"");
  }

  private Path book(String... lines) throws IOException {
    return Files.writeString(folder.resolve("book.csv"), "name,value\n" + String.join("\n", lines));
  }
}
