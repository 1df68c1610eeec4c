"""The dashboard's pages. Streamlit makes a page of each script here."""
