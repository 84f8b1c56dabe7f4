gramlet::grammar! {
    pub grammar Notes;

    pattern DIGIT = r"[0-9]";
    /// To the end of the line.
    skip COMMENT = r"(?m)#.*?$";
    #[placeholder("0")]
    token NUMBER = r"(?&DIGIT)+\b";
    #[push(list)]
    token OPEN = "[";

    mode list {
        use NUMBER "[" COMMENT;
        #[pop]
        token CLOSE = "]";
    }

    #[prefix]
    pub rule note -> usize { source:text<value> => source.len() }

    rule value { NUMBER, OPEN value* CLOSE }
}

pub fn end(text: &str) -> Option<usize> {
    let part = Notes::parse_note(text, 1).ok()?;
    Some(part.1)
}
