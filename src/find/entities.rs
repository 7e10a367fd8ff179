//! The entities of HTML that are decoded. The named ones stand for markup, white space, invisible
//! characters, quotation marks, dashes and the characters of Latin-1. All of those affect where a URN
//! ends, or hide a fault in it.
//!
//! Each character has all the names that HTML gives it, which `tests/python/check_entities.py` checks.

const LONGEST_NAME: usize = "NegativeVeryThinSpace".len();

/// The names of U+00A0 to U+00FF, in order. A `|` divides the names of one character.
const LATIN_1: &str = "\
    nbsp|NonBreakingSpace iexcl cent pound curren yen brvbar sect uml|die|Dot|DoubleDot copy|COPY \
    ordf laquo not shy reg|REG|circledR macr|strns deg plusmn|pm|PlusMinus sup2 sup3 \
    acute|DiacriticalAcute micro para middot|centerdot|CenterDot cedil|Cedilla sup1 ordm raquo \
    frac14 frac12|half frac34 iquest \
    Agrave Aacute Acirc Atilde Auml Aring|angst AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times \
    Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig \
    agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml \
    igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide|div \
    oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The characters of Windows-1252 from 128 to 159. Five of them are the control characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// The character that HTML reads for the number of `&#154;`.
pub(super) fn numeric_entity(number: u32) -> char {
    let character = match number {
        128..=159 => WINDOWS_1252.chars().nth(number as usize - 128),
        _ => char::from_u32(number),
    };
    character.unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Reads the `lt;` of `&lt;`, or another name and its semicolon. Gives the character, and how many
/// bytes were read.
pub(super) fn named_entity(text: &str) -> Option<(char, usize)> {
    let length = text.bytes().take(LONGEST_NAME).take_while(u8::is_ascii_alphanumeric).count();
    let (name, after) = text.split_at(length);
    after.strip_prefix(';')?;
    Some((character(name)?, length + ";".len()))
}

fn character(name: &str) -> Option<char> {
    Some(match name {
        "lt" | "LT" => '<',
        "gt" | "GT" => '>',
        "hellip" | "mldr" => '…',

        // White space
        "Tab" => '\t',
        "NewLine" => '\n',
        "ensp" => '\u{2002}',
        "emsp" => '\u{2003}',
        "emsp13" => '\u{2004}',
        "emsp14" => '\u{2005}',
        "numsp" => '\u{2007}',
        "puncsp" => '\u{2008}',
        "thinsp" | "ThinSpace" => '\u{2009}',
        "hairsp" | "VeryThinSpace" => '\u{200A}',
        // `ThickSpace` stands for two spaces, of which this is the first.
        "MediumSpace" | "ThickSpace" => '\u{205F}',

        // Invisible characters
        "ZeroWidthSpace" | "NegativeVeryThinSpace" | "NegativeThinSpace" => '\u{200B}',
        "NegativeMediumSpace" | "NegativeThickSpace" => '\u{200B}',
        "zwnj" => '\u{200C}',
        "zwj" => '\u{200D}',
        "lrm" => '\u{200E}',
        "rlm" => '\u{200F}',
        "NoBreak" => '\u{2060}',
        "af" | "ApplyFunction" => '\u{2061}',
        "it" | "InvisibleTimes" => '\u{2062}',
        "ic" | "InvisibleComma" => '\u{2063}',

        // Quotation marks
        "quot" | "QUOT" => '"',
        "apos" => '\'',
        "lsaquo" => '‹',
        "rsaquo" => '›',
        "lsquo" | "OpenCurlyQuote" => '‘',
        "rsquo" | "rsquor" | "CloseCurlyQuote" => '’',
        "sbquo" | "lsquor" => '‚',
        "ldquo" | "OpenCurlyDoubleQuote" => '“',
        "rdquo" | "rdquor" | "CloseCurlyDoubleQuote" => '”',
        "bdquo" | "ldquor" => '„',

        // Dashes
        "hyphen" | "dash" => '\u{2010}',
        "ndash" => '\u{2013}',
        "mdash" => '\u{2014}',
        "horbar" => '\u{2015}',
        "hybull" => '\u{2043}',
        "minus" => '\u{2212}',

        _ => {
            let mut latin_1 = LATIN_1.split(' ').zip('\u{A0}'..);
            latin_1.find(|(names, _)| names.split('|').any(|it| it == name))?.1
        }
    })
}
