//! A row of the table, and the entry points of its family.

use crate::Result;
use crate::types::{Customs, Form, Parameter, Returned};

const FLAGS: [&str; 15] = [
    "listed",
    "inside",
    "vertices",
    "objects",
    "free",
    "signal-safe",
    "ucall",
    "c-only",
    "rust-only",
    "extra",
    "1.1",
    "1.2",
    "1.3",
    "1.4",
    "1.5",
];
const SUFFIXES: [(&str, &str); 8] = [
    ("b", "GLbyte"),
    ("s", "GLshort"),
    ("i", "GLint"),
    ("ub", "GLubyte"),
    ("us", "GLushort"),
    ("ui", "GLuint"),
    ("f", "GLfloat"),
    ("d", "GLdouble"),
];

pub struct Row<'a> {
    docs: &'a str,
    result: &'a str,
    pattern: &'a str,
    parameters: Vec<&'a str>,
    flags: Vec<&'a str>,
    body: String,
}

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    /// The name as the row writes it, with braces.
    pub pattern: String,
    pub docs: String,
    pub form: Form,
    pub result: Returned,
    pub parameters: Vec<Parameter>,
    pub body: String,
    flags: Vec<String>,
}

impl<'a> Row<'a> {
    pub fn parse(docs: &'a str, head: &'a str, body: &[String]) -> Result<Self> {
        let (front, rest) = head.split_once('(').ok_or("a row needs a prototype")?;
        let (parameters, flags) = rest.rsplit_once(')').ok_or("the prototype is not closed")?;
        let name_start = front.rfind([' ', '*']).ok_or("the prototype needs a result")? + 1;
        let flags: Vec<_> = flags.split_whitespace().collect();
        if let Some(flag) = flags.iter().find(|f| !FLAGS.contains(f) && !f.starts_with(['+', '=']))
        {
            return Err(format!("{flag} is not a flag").into());
        }
        if docs.is_empty() || body.is_empty() {
            return Err("a row needs rustdoc and a body".into());
        }
        let body = body.join("\n");
        if flags.contains(&"signal-safe") && !(flags.contains(&"free") && body.ends_with(';')) {
            return Err("a signal-safe row is free, and its body ends in `;`".into());
        }
        Ok(Self {
            docs,
            result: front[..name_start].trim(),
            pattern: &front[name_start..],
            parameters: parameters.split(',').map(str::trim).filter(|p| !p.is_empty()).collect(),
            flags,
            body: if body.ends_with(';') { body + "\nOk(())" } else { body },
        })
    }

    pub fn expand(&self, customs: &Customs) -> Result<Vec<Entry>> {
        let entry = |(name, form): (String, Form)| {
            let parameters = self.parameters.iter().filter(|text| **text != "void");
            Ok(Entry {
                name,
                pattern: self.pattern.into(),
                docs: self.docs.into(),
                result: Returned::result(self.result, customs)?,
                parameters: parameters
                    .map(|text| Parameter::parse(text, form, customs))
                    .collect::<Result<_>>()?,
                form,
                body: self.body.clone(),
                flags: self.flags.iter().map(|&flag| flag.into()).collect(),
            })
        };
        self.members().into_iter().map(entry).collect()
    }

    fn members(&self) -> Vec<(String, Form)> {
        let mut members = vec![(String::new(), Form::default())];
        for (index, part) in self.pattern.split(['{', '}']).enumerate() {
            let is_choice = index % 2 == 1;
            let extend = |(name, form): &(String, Form), choice: &str| {
                let mut form = *form;
                form.is_vector |= index > 0 && choice == "v";
                if is_choice {
                    form.count = choice.parse().ok().or(form.count);
                    let suffix = SUFFIXES.iter().find(|(suffix, _)| *suffix == choice);
                    form.c_type = suffix.map(|(_, c_type)| *c_type).or(form.c_type);
                }
                (format!("{name}{choice}"), form)
            };
            members = members
                .iter()
                .flat_map(|member| part.split(',').map(move |choice| extend(member, choice)))
                .collect();
        }
        members
    }
}

impl Entry {
    pub fn is(&self, flag: &str) -> bool {
        self.flags.iter().any(|own| own == flag)
    }

    pub fn library(&self) -> &'static str {
        match self.name.as_bytes() {
            [b'g', b'l', b'u', b't', ..] => "glut",
            [b'g', b'l', b'u', ..] => "glu",
            _ => "gl",
        }
    }

    pub fn family(&self) -> &str {
        self.pattern.split('{').next().unwrap_or_default().trim_end_matches("Ucall")
    }

    /// freeglut's twin of a row that sets a callback: it takes user data, and passes that on.
    pub fn with_user_data(&self) -> Self {
        let mut twin = self.clone();
        let aliases = twin.flags.iter_mut().filter(|flag| flag.starts_with('='));
        aliases.chain([&mut twin.name, &mut twin.pattern]).for_each(|name| *name += "Ucall");
        twin.flags.push("c-only".into());
        twin.parameters.iter_mut().for_each(Parameter::take_user_data);
        twin.parameters.push(Parameter::user_data());
        twin
    }

    /// Whether it is one of GL's commands that only read state.
    pub fn is_query(&self) -> bool {
        self.name.starts_with("glGet") || self.name.starts_with("glIs")
    }

    pub fn version(&self) -> &str {
        let version = self.flags.iter().find(|flag| flag.starts_with("1.") || *flag == "extra");
        version.map_or("1.0", String::as_str)
    }

    /// GL has a rule on this for each command. GLU and GLUT leave it to the commands they call.
    pub fn is_legal_inside_begin_end(&self) -> bool {
        self.is("inside") || self.library() != "gl"
    }

    pub fn aliases(&self) -> impl Iterator<Item = String> {
        self.flags.iter().filter_map(|flag| match flag.split_at(1) {
            ("+", suffix) => Some(format!("{}{suffix}", self.name)),
            ("=", name) => Some(name.into()),
            _ => None,
        })
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        std::iter::once(self.name.clone()).chain(self.aliases())
    }

    pub fn c_parameters(&self) -> String {
        let all: Vec<_> = self.parameters.iter().map(|parameter| parameter.c.as_str()).collect();
        if all.is_empty() { "void".into() } else { all.join(", ") }
    }

    pub fn c_prototype(&self) -> String {
        format!("{} {}({})", self.result.c, self.name, self.c_parameters())
    }
}
