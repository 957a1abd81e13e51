//! The character entities of HTML, which GML and Graphviz use too.

use std::borrow::Cow;
use std::sync::LazyLock;

use foldhash::HashMap;

static NAMED: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let bare = |entity: &'static str| entity.strip_prefix('&')?.strip_suffix(';');
    entities::ENTITIES.iter().filter_map(|one| Some((bare(one.entity)?, one.characters))).collect()
});

/// With entities such as `&eacute;` and `&#233;` replaced. Any other `&` stays.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = first.to_owned();
    for piece in rest.split('&') {
        let known = piece.split_once(';').and_then(|(name, after)| Some((resolve(name)?, after)));
        let (characters, after) = known.unwrap_or(("&".into(), piece));
        plain.push_str(&characters);
        plain.push_str(after);
    }
    plain.into()
}

fn resolve(name: &str) -> Option<Cow<'static, str>> {
    let Some(number) = name.strip_prefix('#') else { return Some((*NAMED.get(name)?).into()) };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => number.parse(),
    };
    Some(char::from_u32(code.ok()?)?.to_string().into())
}
