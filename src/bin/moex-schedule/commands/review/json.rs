//! A review as JSON, and its exit status.

use moex_schedule::{Coverage, OverlayWarning};
use serde_json::{Value, json};
use time::Date;

use super::{Review, group::Group, rows::RowKey};
use crate::output::{answer::Answer, outcome::Status};

impl Answer for Review<'_> {
    fn json(&self) -> Value {
        json!({
            "warnings": self.warnings.iter().copied().map(warning).collect::<Value>(),
            "coverage": self.coverages.iter().map(|[_, new]| coverage(*new)).collect::<Value>(),
            "editions": self.editions.iter().map(|edition| edition.name()).collect::<Value>(),
            "instruments": self.instruments.iter().map(|instrument| instrument.as_str()).collect::<Value>(),
            "changes": self.groups.iter().map(group).collect::<Value>(),
        })
    }

    fn status(&self) -> Status {
        if self.warnings.is_empty() { Status::Answered } else { Status::Rejected }
    }
}

fn warning(warning: &OverlayWarning) -> Value {
    json!({
        "file": warning.file(),
        "line": warning.line(),
        "problem": warning.problem(),
        "remedy": warning.remedy(),
    })
}

fn coverage(coverage: Coverage) -> Value {
    json!({
        "market": coverage.market().as_str(),
        "from": coverage.first().to_string(),
        "to": coverage.last().to_string(),
        "confirmed_through": coverage.confirmed_through().to_string(),
    })
}

fn group(group: &Group) -> Value {
    let range = |[from, to]: &[Date; 2]| json!({ "from": from.to_string(), "to": to.to_string() });
    let row = |row: &RowKey| json!({ "symbol": row.instrument.to_string(), "mode": row.mode });
    json!({
        "market": group.market.as_str(),
        "dates": group.dates.iter().map(range).collect::<Value>(),
        "rows": group.rows.iter().map(row).collect::<Value>(),
        "what": group.changes,
    })
}
