//! Lays generated Rust out in lines, since rustfmt leaves the inside of a macro alone.

pub const WIDTH: usize = 100;

/// Rust code that can be broken into lines.
pub enum Code {
    Word(String),
    Tuple(Vec<Code>),
    /// Code between an opening and a closing text, such as `not(` and `)`.
    Wrapped(String, Box<Code>, String),
    Alternatives(Vec<Code>),
}

impl Code {
    pub fn wrapped(open: impl Into<String>, code: Self, close: impl Into<String>) -> Self {
        Self::Wrapped(open.into(), Box::new(code), close.into())
    }

    pub fn on_one_line(&self) -> String {
        self.laid_out("", isize::MAX)
    }

    /// The code on one line if it fits in `columns`, and otherwise with one item on each line.
    pub fn laid_out(&self, indent: &str, columns: isize) -> String {
        let fits = columns == isize::MAX || self.on_one_line().len() as isize <= columns;
        let deeper = format!("{indent}    ");
        let item = |code: &Self| match fits {
            true => code.on_one_line(),
            false => code.laid_out(&deeper, (WIDTH - deeper.len() - ".or();".len()) as isize),
        };
        let line_break = if fits { String::new() } else { format!("\n{deeper}") };
        match self {
            Self::Word(word) => word.clone(),
            Self::Tuple(items) if fits => {
                format!("({})", items.iter().map(item).collect::<Vec<_>>().join(", "))
            }
            Self::Tuple(items) => {
                let lines: String =
                    items.iter().map(|code| line_break.clone() + &item(code) + ",").collect();
                format!("({lines}\n{indent})")
            }
            Self::Wrapped(open, code, close) => {
                let columns =
                    if fits { isize::MAX } else { columns - (open.len() + close.len()) as isize };
                format!("{open}{}{close}", code.laid_out(indent, columns))
            }
            Self::Alternatives(items) => {
                let rest = items[1..].iter().map(|code| format!("{line_break}.or({})", item(code)));
                rest.fold(items[0].laid_out(indent, columns), |chain, next| chain + &next)
            }
        }
    }
}
