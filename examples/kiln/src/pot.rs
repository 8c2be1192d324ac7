use chrono::{DateTime, NaiveTime, Utc};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_duper::types::chrono::{DuperDateTime, DuperOptionDateTime};

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Pot {
    /// Its weight before firing.
    grams: u32,
    glaze: Glaze,
    owner: Option<String>,

    #[serde(with = "serde_bytes")]
    #[schemars(with = "Vec<u8>")]
    stamp: Vec<u8>,

    /// When the kiln is lit. With no helper, chrono reads a string.
    starts: NaiveTime,

    #[serde(with = "DuperDateTime")]
    #[schemars(with = "DateTime<Utc>", extend("x-duper-type" = "Instant"))]
    thrown: DateTime<Utc>,

    #[serde(default, with = "DuperOptionDateTime")]
    #[schemars(with = "Option<DateTime<Utc>>", extend("x-duper-type" = "Instant"))]
    fired: Option<DateTime<Utc>>,
}

#[derive(Serialize, Deserialize, JsonSchema)]
enum Glaze {
    Clear,
    Coats(u8),
}
