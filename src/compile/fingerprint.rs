//! A hash of what data files say, whatever their comments, layout and encoding.

use toml::de::DeValue;

use super::sort::sort_by_key;

/// FNV-1a. Unlike the standard hasher it is the same in every build.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fingerprint(pub(crate) u64);

impl Default for Fingerprint {
    fn default() -> Self {
        Self(0xCBF2_9CE4_8422_2325)
    }
}

impl Fingerprint {
    pub(crate) fn text(&mut self, text: &str) {
        // A checkout may turn line ends into CRLF. No text holds 0xFF, so it marks the end.
        for byte in text.replace("\r\n", "\n").bytes().chain([0xFF]) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }

    pub(crate) fn value(&mut self, value: &DeValue<'_>) {
        self.text(value.type_str());
        match value {
            DeValue::String(text) => self.text(text),
            DeValue::Integer(number) => {
                // The digits alone would not tell 10 from 0x10.
                let value = i64::from_str_radix(number.as_str(), number.radix());
                self.text(&value.map_or_else(|_| number.to_string(), |value| value.to_string()));
            }
            DeValue::Float(number) => self.text(number.as_str()),
            DeValue::Boolean(flag) => self.text(&flag.to_string()),
            DeValue::Datetime(date) => self.text(&date.to_string()),
            DeValue::Array(items) => items.iter().for_each(|item| self.value(item.get_ref())),
            DeValue::Table(table) => {
                // Another crate in the build can switch `toml` to keeping the file's order.
                let mut entries: Vec<_> = table.iter().collect();
                sort_by_key(&mut entries, |(key, _)| key.get_ref());
                for (key, value) in entries {
                    self.text(key.get_ref());
                    self.value(value.get_ref());
                }
            }
        }
        self.text("");
    }
}
