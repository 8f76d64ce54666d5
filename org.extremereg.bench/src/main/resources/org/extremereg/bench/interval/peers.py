"""Ranges, chances and shortfalls by LightGBM and by a quantile forest.

Usage: peers.py TRAINING TEST THRESHOLD RESULT. The target is the first column of both files.
"""

import sys

import lightgbm
import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.ensemble import RandomForestRegressor
from sklearn.model_selection import KFold

LOWER, UPPER = 0.05, 0.95


def features(table):
    """A date gives a trend, a month, a weekday and an hour; other text gives categories."""
    columns = []
    for _, column in table.items():
        if pd.api.types.is_numeric_dtype(column):
            columns.append(column.astype(float))
        elif column.dropna().astype(str).str.match(r"\d{4}-\d\d-\d\d").all():
            time = pd.to_datetime(column, format="ISO8601")
            columns += [(time - time.min()).dt.total_seconds(), time.dt.month, time.dt.weekday, time.dt.hour]
        else:
            columns.append(column.astype("category"))
    return pd.concat(columns, axis=1, keys=range(len(columns)))


def boosted(x, y, new, **objective):
    """The mean of five folds' models, each stopped early on the rows that it held out."""
    settings = dict(learning_rate=0.05, num_leaves=15, seed=1, verbose=-1, **objective)
    predictions = []
    for kept, held in KFold(5, shuffle=True, random_state=1).split(x):
        training = lightgbm.Dataset(x.iloc[kept], y[kept])
        model = lightgbm.train(
            settings,
            training,
            3000,
            valid_sets=[training.create_valid(x.iloc[held], y[held])],
            callbacks=[lightgbm.early_stopping(50, verbose=False)],
        )
        predictions.append(model.predict(new))
    return np.mean(predictions, axis=0)


def forest(x, y, new, threshold):
    """Meinshausen (2006): a new row weighs the training rows that share its leaves."""
    x, new = (part.apply(lambda c: c.cat.codes if c.dtype == "category" else c) for part in (x, new))
    trees = RandomForestRegressor(200, min_samples_leaf=5, max_features=1 / 3, random_state=1).fit(x, y)
    order = np.argsort(y)
    y, own, other = y[order], trees.apply(x)[order], trees.apply(new)
    offsets = np.arange(own.shape[1]) * (own.max() + 1)

    def members(leaves):
        rows = np.repeat(np.arange(len(leaves)), leaves.shape[1])
        shape = (len(leaves), offsets[-1] + own.max() + 1)
        return sparse.csr_matrix((np.ones(leaves.size), (rows, (leaves + offsets).ravel())), shape)

    leaves = members(own).T.tocsr()
    leaves = sparse.diags(1 / np.maximum(1, leaves.sum(axis=1).A1) / own.shape[1]) @ leaves
    weights = members(other) @ leaves
    weights.sort_indices()
    for row in weights:
        values, below = y[row.indices], np.cumsum(row.data)
        lower, upper = values[np.searchsorted(below, [LOWER, UPPER])]
        excess = row.data @ np.maximum(values - upper, 0)
        yield lower, upper, row.data @ (values > threshold), upper + excess / (1 - UPPER)


def main(training, test, threshold, result):
    training, test, threshold = pd.read_csv(training), pd.read_csv(test), float(threshold)
    both = features(pd.concat([training, test], ignore_index=True).iloc[:, 1:])
    x, new, y = both[: len(training)], both[len(training) :], training.iloc[:, 0].to_numpy(float)
    names = ["Forest lower", "Forest upper", "Forest chance", "Forest shortfall"]
    table = pd.DataFrame(forest(x, y, new, threshold), columns=names)
    table["LightGBM lower"] = boosted(x, y, new, objective="quantile", alpha=LOWER)
    table["LightGBM upper"] = boosted(x, y, new, objective="quantile", alpha=UPPER)
    table["LightGBM chance"] = boosted(x, y > threshold, new, objective="binary")
    table.to_csv(result, index=False)


main(*sys.argv[1:])
