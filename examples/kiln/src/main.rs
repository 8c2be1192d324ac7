//! With no arguments, prints the schema of a pot. Given files, loads each and prints it again.
mod pot;

use pot::Pot;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        let schema = schemars::schema_for!(Pot);
        println!("{}", serde_json::to_string_pretty(&schema)?);
    }
    for path in paths {
        let pot: Pot = serde_duper::from_string(&std::fs::read_to_string(path)?)?;
        println!("{}", serde_duper::to_string(&pot)?);
    }
    Ok(())
}
