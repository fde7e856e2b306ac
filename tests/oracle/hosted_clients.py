"""Runs someone else's client against a simulated provider.

    python hosted_clients.py <aiosend|pycryptopay|pyxrocket> <loopback URL>

The script asks for the customer's part with a JSON line on standard output, and reads
the answer from standard input.
"""

import asyncio
import json
import os
import sys
from collections.abc import Callable
from typing import Any

SECRET = "1:practice"


def only_loopback(event: str, arguments: tuple[Any, ...]) -> None:
    """aiosend resends a refused token to the real service, so nothing may leave this machine."""
    if event == "socket.getaddrinfo":
        host = arguments[0]
    elif event == "socket.connect":
        host = arguments[1][0]
    else:
        return
    if host not in ("127.0.0.1", "::1"):
        raise RuntimeError(f"refused to reach {host}")


def ask(action: str, link: str) -> Any:
    print(json.dumps({"action": action, "link": link, "secret": SECRET}), flush=True)
    return json.loads(sys.stdin.readline())


def webhook(link: str) -> tuple[bytes, dict[str, str]]:
    hook = ask("webhook", link)
    return hook["body"].encode(), dict(hook["headers"])


def raised(kind: type[Exception], call: Callable[[], object]) -> Any:
    try:
        call()
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__} was raised")


async def run_aiosend(url: str) -> None:
    from aiosend import CryptoPay
    from aiosend.client import Network
    from aiosend.exceptions import APIError

    client = CryptoPay(SECRET, Network("practice", url + "/api/{method}"))
    assert (await client.get_me()).name == "Practice account"
    assert await client.get_currencies() and await client.get_exchange_rates()

    sale = await client.create_invoice(
        12.5, currency_type="fiat", fiat="EUR", accepted_assets=["USDT", "TON"], payload="S-1", expires_in=600
    )
    assert (sale.status, sale.accepted_assets) == ("active", ["USDT", "TON"])
    other = await client.create_invoice(2, "TON")
    ask("pay", sale.bot_invoice_url)
    [paid] = await client.get_invoices(invoice_ids=[sale.invoice_id])
    assert (paid.status, paid.payload, paid.paid_asset) == ("paid", "S-1", "USDT")
    assert (paid.paid_amount, paid.fee_amount) == (12.5, 0.375)
    assert await client.delete_invoice(other.invoice_id)
    assert [invoice.invoice_id for invoice in await client.get_invoices()] == [sale.invoice_id]
    try:
        await client.create_invoice(0.001, "USDT")
    except APIError as error:
        assert "AMOUNT_TOO_SMALL" in str(error)
    else:
        raise AssertionError("a tiny invoice was made")

    claimed, withdrawn = await client.create_check(5, "USDT"), await client.create_check(7, "USDT")
    ask("claim", claimed.bot_check_url)
    assert await client.delete_check(withdrawn.check_id)
    assert [check.status for check in await client.get_checks()] == ["activated"]
    assert {row.currency_code: row.available for row in await client.get_balance()}["USDT"] == 1007.125

    heard: list[int] = []

    @client.invoice_paid()
    async def hear(invoice: Any) -> None:
        heard.append(invoice.invoice_id)

    body, headers = webhook(sale.bot_invoice_url)
    await client.feed_update(body.replace(b"12.5", b"99.5"), headers)
    assert heard == []
    await client.feed_update(body, headers)
    assert heard == [sale.invoice_id]


def run_pycryptopay(url: str) -> None:
    from pyCryptoPayAPI import api

    api.MAIN_API_URL = url + "/api/"
    client = api.pyCryptoPayAPI(SECRET, result_as_class=True)
    assert client.get_me().name == "Practice account"
    assert client.get_balance() and client.get_currencies() and client.get_exchange_rates()

    sale = client.create_invoice("TON", "2.5", payload="S 1&2", allow_comments=False, expires_in=600)
    other = client.create_invoice(amount="3", currency_type="fiat", fiat="USD")
    assert (sale.payload, sale.allow_comments) == ("S 1&2", False)
    ask("pay", sale.bot_invoice_url)
    assert [invoice.status for invoice in client.get_invoices()] == ["active", "paid"]
    assert [invoice.invoice_id for invoice in client.get_invoices(status="paid")] == [sale.invoice_id]
    assert client.delete_invoice(other.invoice_id)

    check = client.create_check("TON", "1")
    assert [found.status for found in client.get_checks(check_ids=str(check.check_id))] == ["active"]
    assert client.delete_check(check.check_id)
    refusal = api.pyCryptoPayException
    assert raised(refusal, lambda: client.create_check("TON", "500")).name == "NOT_ENOUGH_COINS"
    assert raised(refusal, lambda: client.create_invoice("XYZ", "1")).name == "UNSUPPORTED_ASSET"
    assert raised(refusal, api.pyCryptoPayAPI("2:other", False).get_me).name == "UNAUTHORIZED"

    body, headers = webhook(sale.bot_invoice_url)
    signature = headers["crypto-pay-api-signature"]
    assert client.process_webhook(body, signature).payload.invoice_id == sale.invoice_id
    assert "signature" in str(raised(Exception, lambda: client.process_webhook(body + b" ", signature))).lower()


def run_pyxrocket(url: str) -> None:
    import pyXRocketAPI as xrocket

    client = xrocket.xRocketPayAPI(SECRET)
    client.base_url = url
    assert client.get_app_info().name == "Practice account"

    def refusal(call: Callable[[], object]) -> tuple[int, str]:
        error = raised(xrocket.xRocketAPIException, call)
        return error.status, error.problem_type.removeprefix("/api/problems/")

    sale = client.create_invoice("USDT", "10", num_payments=1, client_invoice_id="S-1", expires_in=600_000)
    other = client.create_invoice("TON", "2")
    assert (sale.status, sale.priceAmount, sale.priceCurrency, sale.expiresIn) == ("active", 10, "USDT", 600_000)
    reused = refusal(lambda: client.create_invoice("USDT", "10", client_invoice_id="S-1"))
    assert reused == (400, "client_id_already_taken")
    assert refusal(lambda: client.create_invoice("USDT", "25001")) == (400, "amount_invalid")
    assert refusal(lambda: client.get_invoice_info("1")) == (404, "invoice_not_found")

    ask("pay", sale.links.telegramBotLink)
    assert client.get_invoice_info(client_invoice_id="S-1").status == "paid"
    [payment] = client.get_invoice_payments(sale.id).items
    assert (payment.status, payment.payAmount, payment.receiveAmount) == ("paid", 10, 9.85)
    assert payment.finalizedAt and payment.transactions[0].type == "internal"
    client.delete_invoice(other.id)
    first = client.get_invoices_list(ids=[sale.id, other.id], limit=1)
    second = client.get_invoices_list(ids=[sale.id, other.id], cursor=first.pagination.next)
    assert [invoice.status for invoice in first.items + second.items] == ["cancelled", "paid"]
    assert (first.pagination.total, second.pagination.next) == (2, None)

    claimed, withdrawn = client.create_cheque("USDT", "4", "R-1"), client.create_cheque("USDT", "6", "R-2")
    assert refusal(lambda: client.create_cheque("USDT", "4", "R-1")) == (400, "client_id_already_taken")
    ask("claim", claimed.links.telegramBotLink)
    client.delete_cheque(withdrawn.chequeId)
    assert client.get_cheque_info(client_cheque_id="R-1").state == "completed"
    assert client.get_cheque_info(withdrawn.chequeId).deleted is True
    assert {row.asset: row.available for row in client.get_balances()}["USDT"] == 1005.85

    body, headers = webhook(sale.links.telegramBotLink)
    invoice = xrocket.parse_and_verify_webhook(body, headers, SECRET).data.invoice
    assert (invoice.id, invoice.status) == (sale.id, "paid")
    raised(xrocket.xRocketWebhookSignatureException, lambda: xrocket.parse_and_verify_webhook(body, headers, "other"))

    client.token = "other"
    assert refusal(client.get_app_info) == (401, "unauthorized")


def main() -> None:
    sys.addaudithook(only_loopback)
    # A proxy on loopback would get past the hook.
    os.environ["no_proxy"] = "*"
    name, url = sys.argv[1:]
    if name == "aiosend":
        asyncio.run(run_aiosend(url))
    else:
        {"pycryptopay": run_pycryptopay, "pyxrocket": run_pyxrocket}[name](url)


if __name__ == "__main__":
    main()
