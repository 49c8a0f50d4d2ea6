//! The JavaScript function `readBlock`, which splits a block of pasted text into cells.

use super::output::JsResult;
use super::{input, output};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/block.d.ts");

/// Splits text from the clipboard into cells, by row and column. Each cell comes with the numbers
/// that it may mean, which are parsed as in a file given to `read`. Tabs separate the cells. With
/// the option `lists`, so do semicolons and the spaces between numbers, if the text has no tab.
#[wasm_bindgen(js_name = readBlock, unchecked_return_type = "BlockCell[][]")]
pub fn read_block(
    #[wasm_bindgen(unchecked_param_type = "string")] text: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "BlockOptions")] options: JsValue,
) -> JsResult {
    let text = text
        .as_string()
        .ok_or_else(|| input::invalid_argument("text", "text", "текст"))?;
    let [lists] = input::options(&options, ["lists"])?;
    let lists = lists.as_bool().or(lists.is_undefined().then_some(false));
    let lists =
        lists.ok_or_else(|| input::invalid_argument("lists", "true or false", "true или false"))?;
    output::value(&crate::formats::read_block(&text, lists)?)
}
