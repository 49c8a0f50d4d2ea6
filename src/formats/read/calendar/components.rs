//! Splits an iCalendar file (RFC 5545) into its components, such as events and time zones.
//!
//! A long line is *folded*: it continues on the next line, after a space or a tab.

use crate::formats::read::location::Location;
use crate::problem::{Error, Result, text};
use ical::tree::line::IcalLine;
use std::borrow::Cow;

/// The maximum depth of nested components. A usual file needs three levels: a calendar, an event in
/// it, and an alarm in that.
const MAX_DEPTH: usize = 8;
/// The properties that hold free text. Some programs break it over lines without folding them.
const FREE_TEXT: [&str; 4] = ["DESCRIPTION", "SUMMARY", "LOCATION", "X-ALT-DESC"];
const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";

/// One unfolded line, such as `DTSTART;TZID=Europe/Berlin:20270301T180000`.
pub struct Property<'a> {
    /// The line of the file on which the property starts, counted from 1.
    pub line: usize,
    content: IcalLine<'a>,
}

/// A component: everything between `BEGIN:NAME` and `END:NAME`.
pub struct Component<'a> {
    /// The name after `BEGIN:`, in upper case.
    pub name: String,
    /// The line of its `BEGIN`, from 1.
    pub line: usize,
    pub properties: Vec<Property<'a>>,
    /// The components nested in this one. A calendar has none here, since [`for_each_component`]
    /// visits them one by one.
    pub children: Vec<Component<'a>>,
}

impl Property<'_> {
    /// Whether the property has this name, in any letter case.
    pub fn is(&self, name: &str) -> bool {
        self.content.name.get().trim().eq_ignore_ascii_case(name)
    }

    /// The value, trimmed and with its escapes undone.
    pub fn value(&self) -> String {
        self.content.value.decode().trim().to_owned()
    }

    /// The first value of a parameter such as `TZID`, without its quotes.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        let mut parameters = self.content.params.iter();
        let found = parameters.find(|parameter| parameter.name.get().eq_ignore_ascii_case(name))?;
        Some(found.values.first()?.get().trim_matches('"'))
    }
}

impl<'a> Component<'a> {
    /// The properties of this name, in the order of the file.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Property<'a>> {
        self.properties
            .iter()
            .filter(move |property| property.is(name))
    }

    pub fn first(&self, name: &str) -> Option<&Property<'a>> {
        self.all(name).next()
    }

    /// The value of the first property of this name; empty if there is none.
    pub fn value(&self, name: &str) -> String {
        self.first(name).map(Property::value).unwrap_or_default()
    }
}

/// Whether these bytes open like a calendar.
pub fn is_calendar(bytes: &[u8]) -> bool {
    const OPENING: &[u8] = b"BEGIN:VCALENDAR";
    let bytes = bytes
        .strip_prefix(UTF8_BOM)
        .unwrap_or(bytes)
        .trim_ascii_start();
    bytes
        .get(..OPENING.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(OPENING))
}

/// Prepares a file's bytes for decoding. A calendar folds its long lines after 75 bytes, which may
/// be in the middle of a character. So a calendar that is not valid UTF-8 is unfolded here, and any
/// other file is returned as it is. Each removed fold leaves a blank line behind, so that the other
/// lines keep their numbers.
pub fn unfold_for_decoding(bytes: &[u8]) -> Cow<'_, [u8]> {
    if !is_calendar(bytes) || std::str::from_utf8(bytes).is_ok() {
        return bytes.into();
    }
    let mut joined = Vec::with_capacity(bytes.len());
    let mut pending_breaks = 0;
    for line in bytes.split(|&byte| byte == b'\n') {
        let end = line
            .iter()
            .rposition(|&byte| byte != b'\r')
            .map_or(0, |last| last + 1);
        if let [b' ' | b'\t', continuation @ ..] = &line[..end] {
            joined.extend_from_slice(continuation);
        } else {
            joined.resize(joined.len() + pending_breaks, b'\n');
            pending_breaks = 0;
            joined.extend_from_slice(&line[..end]);
        }
        pending_breaks += 1;
    }
    joined.into()
}

/// Calls `visit` on each component of the calendar, such as an event, as soon as it is closed, and
/// last on the calendar itself. So only one event's lines are in memory at a time.
pub fn for_each_component(
    text: &str,
    visit: &mut dyn FnMut(&Component) -> Result<()>,
) -> Result<()> {
    // The components that have begun and not yet ended, outermost first.
    let mut open: Vec<Component> = Vec::new();
    let mut rest = text.trim_end().as_bytes();
    let mut next_line = 1;
    let mut line = 1;
    while !rest.is_empty() {
        let unindented = rest.trim_ascii_start();
        line = next_line + count_breaks(&rest[..rest.len() - unindented.len()]);
        let (content, after) = match IcalLine::take(unindented) {
            Ok((content, after)) => (Some(content), after),
            Err(_) => (None, IcalLine::take_physical(unindented).1),
        };
        next_line += count_breaks(&rest[..rest.len() - after.len()]);
        rest = after;

        let Some(content) = content else {
            check_stray_line(open.last(), line)?;
            continue;
        };
        let property = Property { line, content };
        if property.is("BEGIN") {
            if open.len() == MAX_DEPTH {
                return Err(damaged(line));
            }
            open.push(Component {
                name: property.value().to_ascii_uppercase(),
                line,
                properties: Vec::new(),
                children: Vec::new(),
            });
        } else if property.is("END") {
            let closed = open
                .pop()
                .filter(|last| last.name.eq_ignore_ascii_case(&property.value()));
            let closed = closed.ok_or_else(|| damaged(line))?;
            match &mut open[..] {
                // The closed component is the calendar itself, or stands directly in it.
                [] | [_] => visit(&closed)?,
                // An event is nested this deep only if an earlier `END` is missing. As a child of
                // another component it would be lost.
                _ if closed.name == "VEVENT" => return Err(damaged(closed.line)),
                [.., parent] => parent.children.push(closed),
            }
        } else if let Some(component) = open.last_mut() {
            component.properties.push(property);
        }
    }
    if open.is_empty() {
        Ok(())
    } else {
        Err(truncated(line))
    }
}

fn count_breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// Checks a line that could not be parsed as a property. Inside an event it is an error, unless it
/// follows one of the [`FREE_TEXT`] properties. Elsewhere it is ignored.
fn check_stray_line(component: Option<&Component>, line: usize) -> Result<()> {
    let Some(event) = component.filter(|component| component.name == "VEVENT") else {
        return Ok(());
    };
    let is_text = |property: &Property| FREE_TEXT.iter().any(|name| property.is(name));
    if event.properties.last().is_some_and(is_text) {
        Ok(())
    } else {
        Err(damaged(line))
    }
}

fn damaged(line: usize) -> Error {
    Location::line(line).error(text!(
        "the calendar is damaged here. Export it again.",
        "здесь календарь повреждён. Выгрузите его заново."
    ))
}

fn truncated(line: usize) -> Error {
    Location::line(line).error(text!(
        "the calendar stops here without “END:VCALENDAR”, so it may be cut off. Export it again.",
        "календарь обрывается здесь без «END:VCALENDAR» и, возможно, неполон. Выгрузите его заново."
    ))
}
