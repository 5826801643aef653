//! What `#[node(…)]` can say.

use syn::meta::ParseNestedMeta;
use syn::{Attribute, Expr, LitStr, Path};

#[derive(Default)]
pub(crate) struct EnumSettings {
    pub(crate) name: Option<String>,
    pub(crate) verify: Option<Path>,
    pub(crate) depth: Option<Expr>,
}

#[derive(Clone, Default)]
pub(crate) struct VariantSettings {
    pub(crate) label: Option<String>,
    pub(crate) show: Option<LitStr>,
    pub(crate) is_function: bool,
}

impl EnumSettings {
    pub(crate) fn read(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut settings = Self::default();
        each_setting(attributes, |setting| {
            if setting.path.is_ident("name") {
                settings.name = Some(text(&setting)?);
            } else if setting.path.is_ident("verify") {
                settings.verify = Some(setting.value()?.parse()?);
            } else if setting.path.is_ident("depth") {
                settings.depth = Some(setting.value()?.parse()?);
            } else {
                let message =
                    "a language takes `name = \"…\"`, `verify = FUNCTION` and `depth = N`";
                return Err(setting.error(message));
            }
            Ok(())
        })?;
        Ok(settings)
    }
}

impl VariantSettings {
    pub(crate) fn read(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut settings = Self::default();
        each_setting(attributes, |setting| {
            if setting.path.is_ident("label") {
                settings.label = Some(text(&setting)?);
            } else if setting.path.is_ident("show") {
                settings.show = Some(setting.value()?.parse()?);
            } else if setting.path.is_ident("function") {
                settings.is_function = true;
            } else {
                let message = "a form takes `label = \"…\"`, `show = \"…\"` and `function`";
                return Err(setting.error(message));
            }
            Ok(())
        })?;
        Ok(settings)
    }
}

fn each_setting(
    attributes: &[Attribute],
    mut read: impl FnMut(ParseNestedMeta<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    let mut ours = attributes.iter().filter(|attribute| attribute.path().is_ident("node"));
    ours.try_for_each(|attribute| attribute.parse_nested_meta(&mut read))
}

fn text(setting: &ParseNestedMeta<'_>) -> syn::Result<String> {
    Ok(setting.value()?.parse::<LitStr>()?.value())
}
