package org.extremereg.plugin.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioOptions;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.plugin.table.TableWriter;
import org.extremereg.report.Views;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** Runs core's portfolio forecaster, and hands out its tables, its page and its flow variables. */
final class PortfolioNodeModel extends TailNodeModel<PortfolioSettings> {
  static final int PRICES = 0;
  static final int HOLDINGS = 1;

  /** A whole input: only its cells tell which columns are needed. */
  private record Input(Typing typing, Table table) {
    static Input read(PortObject port, Execution execution) {
      BufferedDataTable input = (BufferedDataTable) port;
      List<String> names = Specs.schema(input.getDataTableSpec()).names();
      Table raw = TableReader.readAll(input, names, List.of(), execution);
      Typing typing = Typing.ofAll(raw, execution);
      return new Input(typing, typing.apply(raw));
    }

    /** Refuses a cell of those columns that cannot be read, and says how they were read. */
    List<Message> check(List<String> used) {
      Typing own = typing.only(column -> used.contains(column.spec().name()));
      own.requireSound();
      return own.messages();
    }
  }

  PortfolioNodeModel(TailNodeFactory<PortfolioSettings> factory) {
    super(factory);
  }

  /** The forecasts' time column may yet be recognised among strings, so their spec is unknown. */
  @Override
  protected List<@Nullable PortObjectSpec> plan(PortObjectSpec[] inputs) {
    PortfolioOptions options = settings().forecaster().options();
    require(inputs[PRICES], options.forecast().series().order(), "order");
    require(inputs[PRICES], options.price(), "price");
    require(inputs[HOLDINGS], options.value(), "value");
    require(inputs[HOLDINGS], options.quantity(), "quantity");
    PortfolioResult empty = PortfolioResult.empty(options);
    if (settings().variables) {
      push(empty.variables());
    }
    return Arrays.asList(
        null,
        Specs.of(empty.positions().schema()),
        Specs.of(empty.tests().schema()),
        Specs.of(empty.summary().schema()));
  }

  private static void require(PortObjectSpec table, @Nullable String column, String role) {
    if (column != null) {
      Specs.schema((DataTableSpec) table).require(column, role);
    }
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException {
    Execution execution = execution(settings().threads, context);
    PortfolioForecaster forecaster = settings().forecaster();
    Input holdings = Input.read(inputs[HOLDINGS], execution.phase("Reading the holdings", 0, 0.01));
    Input prices = Input.read(inputs[PRICES], execution.phase("Reading the prices", 0.01, 0.1));
    PortfolioForecaster.UsedColumns used = forecaster.columns(prices.table(), holdings.table());
    List<Message> read = new ArrayList<>(prices.check(used.prices()));
    read.addAll(holdings.check(used.holdings()));
    PortfolioResult result =
        forecaster.run(prices.table(), holdings.table(), execution.phase("Forecasting", 0.1, 1));
    show(ShownView.of(Views.portfolio(result)));
    warn(read, result.messages());
    if (settings().variables) {
      push(result.variables());
    }
    return List.of(
        TableWriter.write(result.predictions(), context),
        TableWriter.write(result.positions(), context),
        TableWriter.write(result.tests(), context),
        TableWriter.write(result.summary(), context));
  }
}
