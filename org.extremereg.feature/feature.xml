<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.extremereg.feature" label="ExtremeReg Tail Regression" version="1.2.0.qualifier" provider-name="ExtremeReg">
  <description>
    Quantile, expected shortfall and extremile regression: how do the inputs move the worst cases?
    With far tails, time series, complier effects, risk forecasts, scores, backtests, views and PMML.
  </description>

  <copyright>The ExtremeReg contributors</copyright>

  <license url="https://www.apache.org/licenses/LICENSE-2.0">
    ExtremeReg is licensed under the Apache License, Version 2.0, and comes without warranty.
    It embeds libraries that have licences of their own. The files LICENSE and
    THIRD-PARTY-NOTICES.md in the plugin org.extremereg.plugin give the terms.
  </license>

  <plugin id="org.extremereg.plugin" version="0.0.0"/>
</feature>
