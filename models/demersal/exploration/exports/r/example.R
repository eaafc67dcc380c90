# Example: FILL_ABOUT. Not run by source().
if (sys.nframe() == 0) {
  result <- run_model(seq(0, FILL_SPAN, length.out = FILL_ROWS), state = FILL_STATE)
  shown <- head(FILL_SHOWN, 16)
  print(result[c(1, FILL_MIDDLE, FILL_ROWS), c("time", shown)])
  if (!interactive()) pdf(FILL_PDF, width = 9, height = 7)
  par(mfrow = n2mfrow(length(shown)), mar = c(4, 4, 2, 1))
  for (name in shown) {
    title <- iconv(name, "UTF-8", "ASCII", "Unicode")
    plot(result$time, result[[name]], type = "l", main = title, xlab = FILL_AXIS, ylab = "")
  }
  if (!interactive()) invisible(dev.off())
}
