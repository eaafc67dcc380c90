refuse <- function(...) stop(..., call. = FALSE)

# Names match whatever their case and separators. A header may end in a unit, as in "time (d)".
plain <- function(names) tolower(gsub("[ _.-]", "", names))
bare <- function(names) trimws(sub("(?<=.)([([].*[])]|\\.\\..+\\.)$", "", names, perl = TRUE))
unit_of <- function(names) substring(trimws(names), nchar(bare(names)) + 1)
spelt_as <- function(given, known) {
  fitting <- lapply(given, function(name) known[plain(known) == plain(name)])
  given[lengths(fitting) == 1] <- unlist(fitting[lengths(fitting) == 1])
  given
}

# A factor or a text is read as it is shown. An empty cell is NA.
as_numbers <- function(values, what) {
  if (is.numeric(values) && is.null(dim(values))) return(as.numeric(values))
  texts <- trimws(as.character(values))
  numbers <- suppressWarnings(as.numeric(texts))
  is_bad <- is.na(numbers) & !tolower(texts) %in% c("", "na", "nan", "n/a", "<na>", "null", NA)
  if (!is.null(dim(values)) || inherits(values, "difftime")) refuse(what, " must be plain numbers")
  if (any(is_bad)) refuse(what, " must be a finite number, not '", texts[is_bad][1], "'")
  numbers
}

# Left to itself, read.csv takes the first column for row names if rows are longer than the header.
read_table_file <- function(path) {
  if (!file.exists(path)) refuse(path, ": there is no such file")
  if (grepl("\\.rds$", path, ignore.case = TRUE)) return(readRDS(path))
  lines <- readLines(path, warn = FALSE)
  lines <- sub("^\\xef\\xbb\\xbf", "", lines, useBytes = TRUE, perl = TRUE) # a byte-order mark
  Encoding(lines) <- "UTF-8"
  lines <- lines[!grepl("^\\s*# |^[,;[:space:]]*$", lines)]
  if (!length(lines)) refuse(path, ": the file is empty")
  sep <- c("\t", ";", ",", "")[c(vapply(c("\t", ";", ","), grepl, TRUE, lines[1]), TRUE)][1]
  extra <- count.fields(text <- textConnection(lines), sep, "\"", comment.char = "")
  close(text)
  extra <- extra[-1] - extra[1]
  is_padded <- extra %in% 1 & nzchar(sep) & endsWith(lines[-1], sep)
  has_row_names <- all(extra %in% 1 & startsWith(lines[-1], "\"")) && !all(is_padded)
  if (!has_row_names) {
    if (any(extra != 0 & !is_padded, na.rm = TRUE)) {
      refuse(path, ": a row has more or fewer cells than the header has")
    }
    lines[-1][is_padded] <- sub(".$", "", lines[-1][is_padded])
  }
  dec <- decimal_mark(lines[-1], sep, path)
  table <- read.csv(text = lines, sep = sep, dec = dec, check.names = FALSE, strip.white = TRUE)
  structure(table, has_index = startsWith(lines[1], sep)) # as from pandas, which counts from 0
}

# 1,234 and 1.234 are each a whole number somewhere and a fraction elsewhere.
decimal_mark <- function(rows, sep, path) {
  if (!sep %in% c(";", "\t")) return(".")
  cells <- trimws(unlist(strsplit(rows, sep, fixed = TRUE)))
  numbers <- grep("^[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?$", cells, value = TRUE)
  marks <- gsub("[^.,]", "", numbers)
  is_either <- grepl("^[-+]?[1-9]\\d{0,2}[.,]\\d{3}$", numbers)
  mark <- c(sort(marks[!is_either], method = "radix"), if (sep == ";") "," else ".")[1]
  if (any(is_doubtful <- is_either & !marks %in% c(mark, marks[!is_either]))) {
    refuse(path, ": cannot tell whether ", numbers[is_doubtful][1], " has decimals or thousands")
  }
  mark
}

as_table <- function(given) {
  if (is.character(given) && length(given) == 1 && is.null(dim(given))) {
    given <- read_table_file(given)
  }
  if (is.matrix(given)) return(as.data.frame(unclass(given)))
  if (is.data.frame(given)) return(given)
  if (!is.list(given) || is.null(names(given)) || length(unique(lengths(given))) != 1) {
    refuse("expected a data frame, a matrix or the path of a CSV file")
  }
  as.data.frame(lapply(given, unname), check.names = FALSE)
}

# Converts the user's times to the model's, which count from 0.
clock_for <- function(first_year, time_unit) {
  unit <- schedule_unit <- model_info$time_unit
  if (!is.null(first_year) || !is.null(time_unit)) {
    schedule_unit <- if (is.null(time_unit)) "yr" else units_in(time_unit)
    if (length(schedule_unit) != 1) {
      refuse("the time unit must be one of years, months, weeks, days, hours")
    }
    if (!unit %in% names(model_info$hours)) {
      refuse("times cannot be converted, as the model has no unit")
    }
    is_year <- is.numeric(first_year) && length(first_year) == 1 && isTRUE(abs(first_year) < 1e5)
    if (!is.null(first_year) && !is_year) refuse("the first year must be a number such as 1990")
    unit <- if (is_year) "yr" else schedule_unit
  }
  per <- function(a, b) if (a == b) 1 else model_info$hours[[a]] / model_info$hours[[b]]
  origin <- if (is.null(first_year)) 0 else first_year
  ratio <- per(unit, model_info$time_unit)
  list(
    origin = origin, ratio = ratio, unit = unit, schedule_unit = schedule_unit,
    is_calendar = !is.null(first_year), schedule_origin = origin * (unit == schedule_unit),
    to_model = function(time) (time - origin) * ratio,
    from_schedule = function(time) {
      if (unit == schedule_unit) time else origin + time / per(unit, schedule_unit)
    },
    named = function(time) paste("time", signif(origin + time / ratio, 7))
  )
}

units_in <- function(text) {
  words <- unlist(strsplit(tolower(text), "[^a-z]+"))
  names(Filter(function(spellings) any(spellings %in% words), model_info$time_words))
}

# The column and factor of "F", "F*0.5", "0.5*F", "F/365" or list("F", 0.5). NA is no factor.
driver_of <- function(given) {
  number <- "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*"
  parts <- function(...) regmatches(given, regexec(paste0("^", ..., "$"), given, perl = TRUE))[[1]]
  scaled <- function(driver, factor) {
    if (!isTRUE(is.finite(factor))) refuse("drive: expected a column, with a finite factor if any")
    list(column = driver$column, factor = prod(driver$factor, factor, na.rm = TRUE))
  }
  if (length(given) == 2) {
    return(scaled(list(column = given[[1]]), as_numbers(given[[2]], "a factor")))
  }
  if (!is.character(given) || length(given) != 1) {
    refuse("drive: expected a column, as in F or F*0.5")
  }
  if (length(p <- parts("(.+)([*/])", number))) {
    return(scaled(driver_of(p[2]), if (p[3] == "*") as.numeric(p[4]) else 1 / as.numeric(p[4])))
  }
  if (length(p <- parts(number, "\\*(.+)"))) return(scaled(driver_of(p[3]), as.numeric(p[2])))
  list(column = trimws(given), factor = NA)
}

# A schedule's steps, as a data frame of time, key and value.
read_schedule <- function(schedule, drive, clock, until, note) {
  if (length(drive) && is.null(schedule)) {
    refuse("drive: there is no schedule to take the columns from")
  }
  if (is.null(schedule)) return(data.frame(time = numeric(), key = character(), value = numeric()))
  if (length(drive) && (is.null(names(drive)) || anyDuplicated(names(drive)))) {
    refuse('drive: name each parameter once, as in c(harvest_rate = "F")')
  }
  steps <- steps_in(as_table(schedule), lapply(drive, driver_of), clock, note)
  if (all(is.na(steps$value))) refuse("the schedule holds no value")
  for (key in unique(steps$key[is.na(steps$value)])) {
    gaps <- paste(toString(steps$time[steps$key == key & is.na(steps$value)], 60), "for", key)
    note("The schedule has no value at ", gaps, ", so its earlier value holds", warn = FALSE)
  }
  steps <- steps[!is.na(steps$value), ]
  if (nrow(steps) > model_info$most_changes) refuse("a schedule may have at most 10,000 steps")
  for (key in unique(steps$key)) {
    if (key %in% model_info$idle) refuse(key, " has no effect on the model in time")
    if (!key %in% model_info$parameters) {
      refuse("unknown parameter '", key, "'; see `drive` for other names")
    }
    own <- steps[steps$key == key, ]
    if (!all(is.finite(own$value))) refuse(key, " must be a finite number")
    if (any(own$time < clock$schedule_origin)) {
      refuse("the time must be ", clock$schedule_origin, " or later")
    }
    if (any(diff(own$time) == 0)) {
      refuse(key, " is set twice at time ", own$time[duplicated(own$time)][1])
    }
    if (any(diff(own$time) < 0)) refuse("the times of ", key, " must rise")
    if (key %in% names(model_info$rates) && anyNA(own$factor)) {
      unit <- model_info$rates[[key]]
      if (length(given <- units_in(own$unit)) && !any(given %in% units_in(unit))) {
        refuse(key, " must be in ", unit, "; convert it with a driver's factor: see `drive`")
      }
      if (clock$schedule_unit != model_info$time_unit) {
        note("The values of ", key, " are taken to be in ", unit, ", as only times are converted")
      }
    }
  }
  first <- min(steps$time, Inf)
  is_calendar <- clock$is_calendar && clock$schedule_unit == "yr"
  if (!is_calendar && first >= model_info$years[1] && first <= model_info$years[2]) {
    note(
      "Time counts from 0, so the configured values hold until time ", first,
      "; if these are calendar years, give first_year = ", first, " and no time_unit"
    )
  }
  steps$time <- clock$from_schedule(steps$time)
  if (late <- sum(steps$time > until)) {
    note("The run ends before ", late, " of the schedule's steps")
  }
  steps
}

steps_in <- function(table, drivers, clock, note) {
  if (!nrow(table)) refuse("there are no rows below the header")
  known <- c(model_info$parameters, model_info$idle)
  key_of <- function(names) {
    spelt_as(sub(paste0("^(", model_info$paper, "\\.)?(parameters\\.)?"), "", bare(names)), known)
  }
  time_headers <- c("time", setdiff(model_info$time_headers, plain(known)))
  if ("time" %in% setdiff(names(drivers), known)) {
    if (!is.na(drivers[["time"]]$factor)) {
      refuse("the times take no factor; name their unit instead")
    }
    time_headers <- c("time", plain(bare(drivers[["time"]]$column)))
    drivers[["time"]] <- NULL
  }
  driving <- vapply(drivers, function(each) each$column, "")
  headers <- names(table)
  keys <- plain(bare(headers))
  is_claimed <- keys %in% plain(c(known, driving))
  is_time <- keys %in% setdiff(time_headers, plain(driving))
  is_unnamed <- grepl("^(X(\\.\\d+)?|\\.\\.\\.\\d+|Unnamed[:.]+ ?\\d+)?$", headers) & !is_claimed
  is_spare <- is_unnamed & vapply(table, function(column) all(is.na(column)), TRUE)
  is_label <- is_unnamed & !is_spare & seq_along(headers) == 1
  is_note <- grepl(model_info$note_header, tolower(trimws(headers))) & !is_claimed
  if (sum(is_time) > 1) refuse("the columns ", toString(headers[is_time]), " both stand for 'time'")
  times <- if (any(is_time | is_label)) table[[c(which(is_time), 1)[1]]] else rownames(table)
  rows <- seq_len(nrow(table))
  is_count <- all(times == rows) || (isTRUE(attr(table, "has_index")) && all(times == rows - 1))
  if (!any(is_time) && isTRUE(is_count)) refuse("the column 'time' is missing")
  if (!all(is.finite(times <- as_numbers(times, "the time")))) {
    refuse("the time must be a finite number")
  }
  if (!any(is_time) && !clock$is_calendar && times[1] > 0) {
    note("The schedule has no column of times, so its row names are taken as times")
  }
  named <- units_in(headers[is_time])
  if (clock$schedule_unit %in% names(model_info$hours) && any(named != clock$schedule_unit)) {
    words <- model_info$time_words[[clock$schedule_unit]]
    refuse("the run counts time in ", words[2], "; give time_unit or first_year")
  }
  if (clock$is_calendar && all(diff(times) < 0)) rows <- rev(rows)
  is_read <- !(is_time | is_label | is_note | is_spare)
  columns <- as.list(table)[is_read]
  if (!length(drivers) && anyDuplicated(headers[is_read])) {
    refuse("two columns have the same header")
  }
  roles <- sub("^key$", "parameter", keys[is_read])
  long_layout <- if (!length(drivers)) setdiff(c("parameter", "value"), plain(known))
  steps_of <- function(key, place, factor = NA) {
    values <- as_numbers(columns[[place]], names(columns)[place])[rows] * prod(factor, na.rm = TRUE)
    each <- function(values) rep_len(values, length(rows))
    unit <- paste0(unit_of(key), unit_of(names(columns)[place]))
    data.frame(
      time = times[rows], key = each(key_of(key)), value = values, factor = each(factor),
      unit = each(unit)
    )
  }
  if (length(roles) == 2 && setequal(roles, long_layout)) {
    named <- as.character(columns[[match("parameter", roles)]])
    return(steps_of(named[rows], match("value", roles)))
  }
  if (any(roles %in% long_layout) || !length(roles)) {
    refuse("beside the time, give either a column for each parameter, or only parameter and value")
  }
  if (!length(drivers)) {
    return(do.call(rbind, unname(Map(steps_of, names(columns), seq_along(columns)))))
  }
  places <- vapply(driving, function(column) {
    fitting <- which(names(columns) == column)
    if (!length(fitting)) {
      fitting <- which(plain(names(columns)) == plain(column) | keys[is_read] == plain(column))
    }
    if (length(fitting) != 1) refuse("the column '", column, "' is missing, or there are several")
    fitting
  }, 1L)
  if (length(idle <- intersect(key_of(names(columns)[-places]), setdiff(known, names(drivers))))) {
    refuse("only the columns named as drivers are read; make ", idle[1], " one, or delete it")
  }
  do.call(rbind, unname(Map(steps_of, names(drivers), places, lapply(drivers, `[[`, "factor"))))
}

# The intervals of constant parameters up to `until`, each with its beginning, end and values.
plan_of <- function(steps, parms, clock, until) {
  if (length(unknown <- setdiff(names(parms), model_info$parameters))) {
    refuse("unknown parameter: ", toString(unknown))
  }
  now <- setNames(as.numeric(values_of(parms)), model_info$parameters)
  check_parameters(now, "parms")
  steps$time <- clock$to_model(steps$time)
  begin <- 0
  values <- list(now)
  set <- numeric()
  moments <- sort(unique(steps$time))
  for (rows in split(seq_along(steps$time), match(steps$time, moments))) {
    time <- steps$time[rows[1]]
    before <- set
    now[steps$key[rows]] <- set[steps$key[rows]] <- steps$value[rows]
    check_parameters(now, paste("the schedule, at", clock$named(time)))
    if (time <= until && !identical(set, before)) {
      if (time > 0) begin <- c(begin, time)
      values[[length(begin)]] <- now
    }
  }
  list(begin = begin, end = c(begin[-1], until), values = values)
}

check_parameters <- function(values, place) {
  if (!all(is.finite(values))) {
    refuse(place, ": ", names(values)[!is.finite(values)][1], " must be a finite number")
  }
  for (limit in model_info$limits) {
    broken <- limit$keys[!limit$holds(values[limit$keys], limit$bound)]
    if (length(broken)) {
      refuse(place, ": ", broken[1], " must be ", limit$words, ", not ", values[[broken[1]]])
    }
  }
  if (length(broken <- model_info$conditions[!conditions_hold(values) %in% TRUE])) {
    refuse(place, ": ", broken[1])
  }
}

# The whole state, in the model's order. What `given` leaves out keeps its value in `start`.
read_start <- function(given, note) {
  states <- model_info$states
  choices <- model_info$starts
  if (is.numeric(given) && length(given) == 1 && is.null(names(given)) && is.null(dim(given))) {
    if (!given %in% seq_along(choices)) {
      refuse("there is no start ", given, "; name the states, or see model_info$starts")
    }
    return(setNames(choices[[given]], states))
  }
  if (is.data.frame(given) || is.matrix(given) || (is.character(given) && is.null(names(given)))) {
    table <- as_table(given)
    stored <- match(sub("^time$", "time_", states), names(table))
    keys <- plain(bare(names(table)))
    label <- which(keys %in% model_info$state_headers)
    label <- c(label, which(names(table)[1] %in% c("", "X", "...1")))
    amount <- which(keys %in% model_info$biomass_headers)
    if (!anyNA(stored) && nrow(table)) {
      given <- setNames(as.list(table[nrow(table), stored, drop = FALSE]), states)
    } else if (length(amount) == 1 && nrow(table)) {
      given <- as.list(table[[amount]])
      names(given) <- if (length(label)) table[[label[1]]] else rownames(table)
    } else {
      refuse("state: expected an earlier result of this model, or the columns state and biomass")
    }
  }
  if (length(given) && is.null(names(given))) {
    refuse("state: expected values with the names of the states")
  }
  keys <- spelt_as(as.character(names(given)), states)
  if (length(unknown <- setdiff(keys, states))) refuse("unknown state '", unknown[1], "'")
  if (anyDuplicated(keys)) refuse(keys[duplicated(keys)][1], " is given twice")
  if (length(keys) < length(states)) {
    is_ours <- identical(unname(start[states]), model_info$default_start)
    if (is_ours && !model_info$has_start) {
      refuse("no stable equilibrium was found, so there is no default start")
    }
    if (is_ours && model_info$has_choice) {
      listing <- paste0("state = ", seq_along(choices), " is ", names(choices), collapse = "; ")
      note("several states are stable, and the first is used: ", listing)
    }
  }
  given <- c(as.list(given), as.list(start)[setdiff(states, keys)])
  given <- given[match(states, union(keys, states))]
  state <- setNames(vapply(seq_along(states), function(i) {
    if (length(given[[i]]) == 1) as_numbers(given[[i]], states[i]) else NA_real_
  }, 1), states)
  if (any(is_bad <- !is.finite(state) | (model_info$nonnegative & state < 0))) {
    refuse(states[is_bad][1], " must be a finite number", if (model_info$nonnegative) ", 0 or more")
  }
  state
}
