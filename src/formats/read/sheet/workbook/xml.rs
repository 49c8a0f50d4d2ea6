//! Helpers that stream through the XML of a *part*, which is one file in a workbook's zip archive.
//! Names of elements and attributes are compared without their namespace prefixes.

use crate::formats::read::archive::{Archive, damaged};
use crate::problem::Result;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::borrow::Cow;
use std::io::BufReader;

/// Calls `visit` on every event of a part. An empty element comes as a start and an end.
pub fn walk(
    archive: &mut Archive,
    part: &str,
    visit: &mut dyn FnMut(&Event) -> Result<()>,
) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.part(part)?));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => visit(&event)?,
        }
    }
}

/// The element that this event starts, if the element has this name.
pub fn start<'a>(event: &'a Event<'a>, name: &str) -> Option<&'a BytesStart<'a>> {
    match event {
        Event::Start(element) if element.local_name().as_ref() == name => Some(element),
        _ => None,
    }
}

/// Whether this event ends an element with this name.
pub fn is_end(event: &Event, name: &str) -> bool {
    matches!(event, Event::End(element) if element.local_name().as_ref() == name)
}

/// Appends the characters that this event stands for, if it is text or an entity such as `&lt;`.
pub fn push_text(event: &Event, text: &mut String) {
    match event {
        Event::Text(characters) => text.push_str(&characters.xml10_content()),
        Event::GeneralRef(entity) => match resolve_xml_entity(entity.as_ref()) {
            Some(characters) => text.push_str(characters),
            None => text.extend(entity.resolve_char_ref().ok().flatten()),
        },
        _ => {}
    }
}

/// The value of the element's attribute with this name.
pub fn attribute<'a>(element: &'a BytesStart, name: &str) -> Option<Cow<'a, str>> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|candidate| candidate.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok()
}
