//! The code of every error and warning, with a line on what it means.

use std::fmt;
use std::str::FromStr;

/// The code of an error or a warning, such as `E0401`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ErrorCode {
    is_warning: bool,
    number: u16,
}

impl ErrorCode {
    /// The code of an error. Numbers from 9000 are left to passes of your own.
    pub const fn error(number: u16) -> ErrorCode {
        ErrorCode { is_warning: false, number }
    }

    /// The code of a warning. Numbers from 9000 are left to passes of your own.
    pub const fn warning(number: u16) -> ErrorCode {
        ErrorCode { is_warning: true, number }
    }

    /// Whether a diagnostic with this code rejects the program.
    pub fn is_error(self) -> bool {
        !self.is_warning
    }
}

macro_rules! codes {
    ($($name:ident = $kind:ident($number:literal) $meaning:literal,)*) => {
        impl ErrorCode {
            $(#[doc = $meaning] pub const $name: ErrorCode = ErrorCode::$kind($number);)*

            /// Every code that slpc reports.
            pub const ALL: &[ErrorCode] = &[$(ErrorCode::$name),*];
        }
    };
}

codes! {
    FILE_TOO_LARGE = error(1) "The file is larger than the limit.",
    NOT_TEXT = error(2) "The file is not text.",
    SCOPES_TOO_DEEP = error(3) "Scopes nest deeper than the limit.",
    TREE_TOO_DEEP = error(4) "An expression, statement or hierarchy is deeper than the limit.",
    BROKEN_PASS = error(5) "A pass produced an IR that breaks its invariants.",
    TOO_COSTLY = error(6) "The program takes too much work to check.",
    CHANGED_MEANING = error(7) "A pass changed what the program does.",

    UNEXPECTED_TOKEN = error(101) "The grammar does not allow this here.",
    UNEXPECTED_CHARACTER = error(102) "A character that belongs to no token.",
    OPEN_COMMENT = error(103) "A comment is never closed.",
    NUMBER_TOO_LARGE = error(104) "A literal does not fit in 32 bits.",
    FOREIGN_OPERATOR = error(105) "An operator that this dialect lacks.",
    LOOK_ALIKE = error(106) "A typographic character in place of an ASCII one.",
    FOREIGN_CONSTRUCT = error(107) "A construct from another language.",
    MISPLACED_DECLARATION = error(108) "A declaration where none may stand.",
    OPERATOR_CHAIN = error(109) "A chain of operators that the published grammar forbids.",
    EMPTY_PROGRAM = error(110) "The file holds no program.",
    OTHER_EDITION = error(111) "The program is in an edition that slpc does not implement.",
    CORE_VERSION = error(150) "Core text lacks its version, or has one that slpc does not read.",
    MALFORMED_CORE = error(151) "Core text breaks an invariant of core.",
    UNUSUAL_GROUPING = warning(101) "Operators group otherwise than in C.",

    UNDECLARED = error(201) "A name with no declaration in scope.",
    DECLARED_TWICE = error(202) "A name is declared twice.",
    ARGUMENT_COUNT = error(203) "A call has too many or too few arguments.",
    BAD_VAR_ARGUMENT = error(204) "A `var` argument is not a variable.",
    WRONG_KIND_OF_NAME = error(205) "A function is used as a variable, or the reverse.",
    HIDDEN_GLOBAL = error(206) "A function names a global variable that it cannot see.",
    THIS_OUTSIDE_METHOD = error(207) "`this` stands outside a method.",
    INHERITANCE_CYCLE = error(208) "A class inherits from itself.",
    SHADOWED_PARAMETER = warning(201) "A local hides a parameter.",

    TYPE_MISMATCH = error(301) "A value has the wrong type.",
    VOID_VALUE = error(302) "`void` stands where a value is needed.",
    NO_COMMON_TYPE = error(303) "Two values have no common type.",
    NO_SUCH_MEMBER = error(304) "A value has no such field or method.",
    BAD_OVERRIDE = error(305) "A member cannot stand in for the one that it overrides.",
    BAD_RETURN = error(306) "A `return` does not match its function.",
    MISSING_RETURN = error(307) "A function can end without a result.",
    MEMBER_ARGUMENT_COUNT = error(308) "A method or `new` has too many or too few arguments.",
    PRINTED_OBJECT = warning(301) "An object is printed.",
    STATIC_DISPATCH = warning(302) "A call ignores an overriding method.",

    USE_AFTER_DELETE = error(401) "An object is used after its deletion.",
    DELETED_TWICE = error(402) "An object is deleted twice.",
    REDECLARED_ALIVE = error(403) "A name is declared again before it is deleted.",
    BRANCHES_DIFFER = error(404) "The branches of an `if` have different effects.",
    UNINITIALISED = error(405) "A variable is read before it has a value.",
    CALLED_TOO_EARLY = error(406) "A call may touch a variable that is not yet initialised.",
    ENDLESS_CONSTRUCTION = error(407) "Making an object makes another of its class.",
    UNUSED = warning(401) "A variable, parameter or function is never used.",
    UNREACHABLE = warning(402) "A statement can never run.",
    DROPPED_VALUE = warning(403) "A program prints nothing, and drops its value.",

    UNKNOWN_MNEMONIC = error(501) "The machine has no such instruction.",
    UNKNOWN_REGISTER = error(502) "The machine has no such register.",
    UNKNOWN_LABEL = error(503) "A label is never defined.",
    LABEL_TWICE = error(504) "A label is defined twice.",
    NUMBER_OUT_OF_RANGE = error(505) "An operand does not fit in 32 bits.",
    MALFORMED_ASSEMBLY = error(506) "An operand is missing or of the wrong kind.",
    OTHER_MACHINE = error(507) "The code is for a machine that slpc does not implement.",
    BEYOND_TARGET = error(550) "The program needs something that the target has no code for.",
    TWO_MACHINES = warning(501) "The code fits two machines, and behaves differently on them.",
    CODE_TOO_LONG = warning(502) "The code does not fit the course's own machine.",
    LABEL_REPLACED = warning(503) "A label is defined twice, and the last definition counts.",

    DIVISION_BY_ZERO = error(601) "A division by zero.",
    NULL_ACCESS = error(602) "A member is reached through `null`.",
    OUT_OF_MEMORY = error(603) "The stack or the heap is full.",
    BAD_ADDRESS = error(604) "An address lies outside the memory.",
    BAD_JUMP = error(605) "A jump leads to an address that holds no instruction.",
    STEP_LIMIT = error(606) "The run reached its step limit.",
    NOT_AN_OBJECT = error(607) "A heap instruction met an address that holds no object.",
    BAD_INDEX = error(608) "An index lies outside its array.",
    BROKEN_CONVENTION = error(610) "An instruction breaks the conventions of the LCMC course.",
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:04}", if self.is_warning { 'W' } else { 'E' }, self.number)
    }
}

impl FromStr for ErrorCode {
    type Err = String;

    fn from_str(text: &str) -> Result<ErrorCode, String> {
        match text.split_at_checked(1).map(|(letter, digits)| (letter, digits.parse())) {
            Some(("E" | "e", Ok(number))) => Ok(ErrorCode::error(number)),
            Some(("W" | "w", Ok(number))) => Ok(ErrorCode::warning(number)),
            _ => Err(format!("`{text}` is not a code; codes look like E0401 or W0401")),
        }
    }
}
