# Usage: market.R series SHARED | market.R prices SHARED | market.R garch FILE WINDOWS
arguments <- commandArgs(trailingOnly = TRUE)
returns <- function(prices) 100 * diff(log(as.numeric(prices)))

# One line for each series: its set, its name and its returns.
series <- function(shared) {
  line <- function(set, name, r) cat(set, name, format(r[is.finite(r)], digits = 12), "\n")
  data(DowJones30, nyse, SWXLP, package = "fBasics")
  data(sp500dge, package = "fGarch")
  data(USDCHF, package = "timeSeries")
  suppressMessages(library(timeSeries))
  for (j in 2:31) line(if (j <= 16) "chosen-on" else "other-shares", names(DowJones30)[j], returns(DowJones30[, j]))
  for (name in colnames(EuStockMarkets)) line("chosen-on", name, returns(EuStockMarkets[, name]))
  for (rows in list(1:5000, 5001:10000, 10001:14000)) line("chosen-on", "sp500dge", 100 * sp500dge[rows, 1])
  line("chosen-on", "USDCHF", returns(as.numeric(USDCHF)[seq(1, length(USDCHF), by = 24)]))
  line("other-indices", "NYSE", returns(nyse[1:3500, 2]))
  for (name in c("SBI", "SPI", "SII")) line("other-indices", name, returns(SWXLP[, name]))
  line("other-indices", "SP500", MASS::SP500)
  if (dir.exists(shared)) {
    read <- function(name) read.csv(file.path(shared, paste0(name, ".csv")))
    line("djia", "djia", returns(read("djia")$close))
    for (metal in c("gold", "silver")) line(metal, metal, returns(read("gold_silver")[[metal]]))
    line("dem_gbp", "dem_gbp", read("dem_gbp")$return)
  }
}

# One line for each column of prices: its table, its name and its values.
prices <- function(shared) {
  lines <- function(set, table) for (name in names(table)) cat(set, name, ifelse(is.na(table[[name]]), NaN, table[[name]]), "\n")
  if (dir.exists(shared)) {
    read <- function(name) read.csv(file.path(shared, paste0(name, ".csv")))
    for (name in c("shares", "gold_silver")) lines(name, read(name)[-1])
    lines("holdings", with(read("holdings"), split(shares, ticker)))
  }
  data(DowJones30, package = "fBasics")
  lines("DowJones30", DowJones30[-1])
  lines("EuStockMarkets", as.data.frame(EuStockMarkets))
}

# The forecaster's GARCH fits, on evenly spread windows of its schedule: how many it has, and the mean seconds of one.
garch <- function(file, windows) {
  suppressMessages(library(fGarch))
  r <- scan(file, quiet = TRUE)
  origins <- seq(250, length(r), by = 50)
  timed <- origins[unique(round(seq(1, length(origins), length.out = windows)))]
  seconds <- system.time(for (origin in timed) suppressWarnings(garchFit(
    ~ aparch(1, 1), r[max(1, origin - 1999):origin], delta = 2, include.delta = FALSE,
    cond.dist = "std", shape = 6, include.shape = FALSE, include.mean = FALSE, trace = FALSE
  )))[["user.self"]]
  cat(length(origins), seconds / length(timed), "\n")
}

switch(arguments[1], series = series(arguments[2]), prices = prices(arguments[2]), garch = garch(arguments[2], as.integer(arguments[3])))
