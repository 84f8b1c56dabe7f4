//! Docs of every kind, on every kind of declaration.
#![deny(warnings, missing_docs)]

/// What the links lead to.
pub struct Target;

gramlet::grammar! {
    /**
     * A header in stars.
     *
     * Its second paragraph.
     *
     * ```
     * assert!(documented::Starred::parse("x").is_ok()); // header
     * ```
     */
    #[explain]
    #[doc(alias = "asterisked")]
    pub grammar Starred;

    /// A token, which links to [`Target`].
    ///
    /// ```
    /// assert_eq!(1 + 1, 2); // token
    /// ```
    token X = r"x|\[y\]";

    /// Spaces.
    skip " ";

    /**
        A rule without stars.

        Its own second paragraph, with [`Self::parse`].

        ```
        assert_eq!(2 + 2, 4); // rule
        ```
    */
    #[doc = concat!("Put ", "together.")]
    pub rule top {
        /// An alternative.
        ///
        /// ```should_panic
        /// panic!("it runs"); // alternative
        /// ```
        X,
        "[" secret "]",
    }

    /// Not for readers.
    #[doc(hidden)]
    rule secret { "<b>" }
}

gramlet::grammar! {
    pub grammar Bare;
    pub rule words -> Vec<String> { "w" => Vec::new() }
}
