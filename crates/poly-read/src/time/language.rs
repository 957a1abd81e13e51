//! Months, weekdays and cadences in English, German, French and Spanish. Words are in lower case.

use std::sync::LazyLock;

use foldhash::HashMap;
use poly_text::names::unaccented;
use pure_rust_locales::{de_AT, de_DE, en_US, es_ES, fr_FR};

/// Each name and each start of one, with its number. `None` where it could be two, as `jui` could.
type Names = HashMap<String, Option<usize>>;

/// The names come with the fewest letters that may stand for one.
fn names(lists: &[(&[&str], usize)]) -> Names {
    let mut names = Names::default();
    for &(list, shortest) in lists {
        for (number, name) in list.iter().map(|name| unaccented(name).to_lowercase()).enumerate() {
            for length in shortest..=name.len() {
                let known = names.entry(name[..length].into()).or_insert(Some(number));
                *known = known.filter(|&other| other == number);
            }
        }
    }
    names
}

/// From 1 for January.
pub(super) fn month(word: &str) -> Option<u32> {
    static MONTHS: LazyLock<Names> = LazyLock::new(|| {
        let lists = [
            en_US::LC_TIME::MON,
            de_DE::LC_TIME::MON,
            de_AT::LC_TIME::MON,
            fr_FR::LC_TIME::MON,
            es_ES::LC_TIME::MON,
        ];
        names(&lists.map(|list| (list, 3)))
    });
    Some((*MONTHS.get(&unaccented(word))?)? as u32 + 1)
}

/// From 0 for Monday. Two letters count only in English and German, since `di` and `do` would be
/// Sunday in French and Spanish.
pub(crate) fn weekday(word: &str) -> Option<usize> {
    static DAYS: LazyLock<Names> = LazyLock::new(|| {
        names(&[
            (en_US::LC_TIME::DAY, 2),
            (de_DE::LC_TIME::DAY, 2),
            (fr_FR::LC_TIME::DAY, 3),
            (es_ES::LC_TIME::DAY, 3),
        ])
    });
    let find = |word: &str| *DAYS.get(&unaccented(word))?;
    let from_sunday =
        find(word).or_else(|| find(word.strip_suffix('s').filter(|stem| stem.len() > 2)?))?;
    Some((from_sunday + 6) % 7)
}

/// Each English word of a cadence, and its translations. `bimensuel` and `zweimonatlich` are left
/// out, because people read them in two ways.
const CADENCES: &str = "daily taglich quotidien quotidienne quotidiennement diario diaria diariamente, \
    weekly wochentlich hebdomadaire hebdo semanal semanalmente, \
    fortnightly zweiwochentlich vierzehntagig vierzehntaglich quincenal quincenalmente, \
    monthly monatlich mensuel mensuelle mensuellement mensual mensualmente, \
    quarterly vierteljahrlich quartalsweise trimestriel trimestrielle trimestral, \
    halfyearly halbjahrlich semestriel semestrielle semestral, yearly jahrlich annuel annuelle anual, \
    every alle jede jeden jedes tous toutes chaque cada todos todas, per pro im par por al, \
    days tag tage jour jours dia dias, weeks woche wochen semaine semaines semana semanas, \
    months monat monate mois mes meses, years jahr jahre ans annee ano anos, quarter quartal trimestre, \
    once einmal, twice zweimal, thrice dreimal, times mal fois vez veces, other zweite zweiten, \
    one un une una, two zwei deux dos, three drei trois tres, four vier quatre cuatro, six sechs seis";

/// A cadence word by word in English, as in `every 2 weeks` for `toutes les 2 semaines`.
pub(super) fn in_english(text: &str) -> String {
    static WORDS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let groups = CADENCES.split(", ").filter_map(|group| group.split_once(' '));
        groups
            .flat_map(|(english, rest)| rest.split(' ').map(move |word| (word, english)))
            .collect()
    });
    let plain = unaccented(text).replace("14-tag", "vierzehntag").replace(" par an", " per year");
    let words = plain.split(' ').filter(|word| !["les", "la", "los", "las"].contains(word));
    words.map(|word| *WORDS.get(word).unwrap_or(&word)).collect::<Vec<_>>().join(" ")
}
