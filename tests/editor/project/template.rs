pub struct Part(pub usize);

pub fn parts<T: Default + Copy>(text: &[u8]) -> usize {
    gramlet::grammar! {
        #[bytes]
        #[cfg(not(doc))]
        grammar Template<T>(seed: T) where T: Default + Copy;

        token TEXT = r"[^{]+";
        #[push(code)]
        token OPEN = "{";

        /// Between braces.
        mode code {
            skip " ";
            /// A variable.
            token WORD: usize = r"[a-z]+" => |word| word.len();
            #[pop]
            token CLOSE = "}";
        }

        pub rule p -> Vec<Part> { Part* }

        rule Part -> Part {
            text:TEXT => Part(text.len()),
            OPEN size:WORD CLOSE => Part(size + size_of_val(&seed)),
        }
    }

    Template::parse_p(text, T::default()).map_or(0, |parts| parts.len())
}
