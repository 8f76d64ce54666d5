package org.extremereg.cli.files;

/** The order of day, month and year in a date such as 01/02/2024. */
enum DateOrder {
  DMY,
  MDY
}
