//! The table of `--time-passes`.

use std::time::Duration;

use slpc_passes::Report;

pub(super) fn table(reports: &[Report]) -> String {
    let width = reports.iter().map(|report| report.pass.name.len()).fold("total".len(), usize::max);
    let row = |name: &str, time: &str, size: &str, ir: &str| {
        format!("{name:<width$}  {time:>12}  {size:>9}  {ir}").trim_end().to_owned() + "\n"
    };
    let millis = |time: Duration| format!("{:.3} ms", time.as_secs_f64() * 1000.0);
    let mut table = row("pass", "time", "size", "IR");
    for Report { pass, time, size, .. } in reports {
        let size = size.map(|size| size.to_string()).unwrap_or_default();
        table += &row(pass.name, &millis(*time), &size, pass.output);
    }
    table + &row("total", &millis(reports.iter().map(|report| report.time).sum()), "", "")
}
